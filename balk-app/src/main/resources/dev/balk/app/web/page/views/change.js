/** @import { View } from "../types.js" */
import { inWords } from "../form/words.js";
import { table } from "../frame/answer.js";
import { choice, text } from "../frame/controls.js";
import { make } from "../frame/dom.js";
import { figure } from "../frame/figure.js";
import { state } from "../frame/state.js";
import { assumption } from "./price.js";

const CHARTS = { trend: "Losses and stays", diagram: "Every equilibrium", heatmap: "A map over two values" };

/**
 * @param {string} key
 * @param {string} label
 * @param {Record<string, string>} keys
 */
function side(key, label, keys) {
  const values = state.view[key] ? [text(`${key}Values`, `${label}, from:to:step`)] : [];
  return [choice(key, label, { "": "automatic", ...keys }, [`${key}Values`]), ...values];
}

/** @type {View<{ keys: Record<string, string>, key: string, from: string | null, to: string | null }, { invalid?: string | null }>} */
export const change = {
  id: "change",
  question: "What if it changes?",
  sharesOptions: true,
  controls({ keys, key, from, to }) {
    const chart = Object.keys(CHARTS).find((name) => name === state.view.chart) ?? "trend";
    const kind = choice("chart", "Chart", CHARTS, [], chart);
    if (chart === "heatmap") {
      const goals = { welfare: "Welfare", profit: "Profit", throughput: "Customers served" };
      return [kind, ...side("across", "Across", keys), ...side("up", "Up", keys), choice("maximize", "Show", goals), assumption()];
    }
    // A link can list the values.
    const values = state.view.varyValues ? [text("varyValues", "Values")] : [text("from", "From", from ?? ""), text("to", "To", to ?? "")];
    return [kind, choice("vary", "Change", keys, ["varyValues", "from", "to"], key), ...values];
  },
  actions: ({ extra: { invalid } }) => (invalid ? [make("p", { class: "quiet" }, inWords(invalid))] : []),
  body: (answer, scene) => [
    make("div", { class: "charts" }, ...answer.charts.map((chart, index) => figure(chart, { scene, index }))),
    ...answer.tables.map(table),
  ],
};

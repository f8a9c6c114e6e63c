import { button, byId, make, refill, select } from "./dom.js";
import { split } from "./slider.js";
import { isWord, state } from "./state.js";

const CHARTS = { sawtooth: "Sawtooth", delay: "Delay band", diagram: "Diagram", price: "Price", heatmap: "Heat map" };

let suited = [...Object.keys(CHARTS), "stationary", "stays"];

/** @param {string} chart */
export function meaningful(chart) {
  return suited.includes(chart);
}

export function chartName() {
  const chosen = state.view.chart ?? "sawtooth";
  return meaningful(chosen) ? chosen : "diagram";
}

/**
 * Offers only the charts that the model has, and says whether that changed them.
 * @param {string[]} charts
 * @param {() => void} changed
 */
export function suitCharts(charts, changed) {
  if (charts.length === suited.length && charts.every(meaningful)) return false;
  suited = charts;
  showOptions(changed);
  return true;
}

/** The keys that have a number to vary. */
function keys() {
  const written = Object.entries(state.model).filter(([key, text]) => !isWord(key) && Number.isFinite(split(text).amount));
  const names = [...written.map(([key]) => key.replace(/announceAbove$/, "$&.1")), "price"];
  return { "": "automatic", ...Object.fromEntries(names.map((key) => [key, key])) };
}

/**
 * Shows the choice of chart, and the options of the one that is chosen.
 * @param {() => void} changed
 */
export function showOptions(changed) {
  /** @type {(key: string, label: string, labels: Record<string, string>) => HTMLElement} */
  const choice = (key, label, labels) => {
    const choose = (/** @type {string} */ value) => {
      state.view[key] = value;
      delete state.view[`${key}Values`];
      showOptions(changed);
      changed();
    };
    return make("label", {}, `${label} `, select(labels, state.view[key] ?? Object.keys(labels)[0] ?? "", choose, { id: `view-${key}` }));
  };
  /** @type {(key: string, label: string, placeholder?: string) => HTMLElement} */
  const text = (key, label, placeholder = "automatic") => {
    const box = make("input", { type: "text", id: `view-${key}`, placeholder, value: state.view[key] ?? "" });
    box.addEventListener("input", () => {
      state.view[key] = box.value;
      changed();
    });
    return make("label", {}, `${label} `, box);
  };
  /** @type {(key: string, label: string) => HTMLElement[]} */
  const varied = (key, label) => [choice(key, label, keys()), ...(state.view[key] ? [text(`${key}Values`, "over", "from:to:step")] : [])];

  const controls = () => {
    if (chartName() === "diagram") return varied("vary", "Against");
    if (chartName() !== "heatmap") return [text("from", "From"), text("to", "to")];
    return [
      ...varied("across", "Across"),
      ...varied("up", "Up"),
      choice("maximize", "Show", { welfare: "welfare", profit: "profit", throughput: "throughput" }),
      choice("assume", "at the", { worst: "worst equilibrium", best: "best equilibrium" }),
    ];
  };
  const tabs = Object.entries(CHARTS).filter(([name]) => meaningful(name)).map(([name, label]) => {
    const choose = () => {
      Object.assign(state.view, { chart: name, from: "", to: "" });
      showOptions(changed);
      changed();
    };
    return button(label, choose, { id: `chart-${name}`, "aria-pressed": String(name === chartName()) });
  });
  refill(byId("charts"), tabs);
  refill(byId("options"), controls());
}

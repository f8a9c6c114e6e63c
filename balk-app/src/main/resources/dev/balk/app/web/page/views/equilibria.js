// The equilibria of a model: a table to select one in, and its details beside a chart.
/** @import { Answer, Findings, Scene } from "../types.js" */
import { fold, table } from "../frame/answer.js";
import { button, make } from "../frame/dom.js";
import { figure } from "../frame/figure.js";
import { setView } from "../frame/state.js";

/** Whether the user has just selected one, which must then come into sight. */
let chosen = false;

/**
 * A threshold keeps the selection on the same equilibrium while the model changes, which a number cannot.
 * @param {{ threshold?: number | null, number?: number | null }} equilibrium or nothing, to clear the selection
 */
function choose({ threshold = null, number = null }) {
  chosen = true;
  setView({ equilibria: String(threshold ?? ""), equilibrium: threshold === null ? String(number ?? "") : "" });
}

/** @param {Scene} scene */
const selects = ({ view }) => Boolean(view.equilibria || view.equilibrium);

/**
 * The measures of the selected equilibria, in a column each.
 * @param {Findings["details"]} details
 */
function facts(details) {
  /** @type {Map<string, string[]>} */
  const rows = new Map();
  details.forEach((each, column) => {
    for (const [heading, value] of each.facts) {
      // Two equilibria can have a time in different units.
      const [, label = heading, unit] = /^(Mean \w+) \((.*)\)$/.exec(heading) ?? [];
      const row = rows.get(label) ?? details.map(() => "-");
      row[column] = unit && /\d/.test(value) ? `${value} ${unit}` : value;
      rows.set(label, row);
    }
  });
  // The title goes on to the stability, which the table of equilibria has too.
  const columns = details.map(({ title }) => `>${details.length > 1 ? title.replace(/: [^:]*?(, trap)?(, not subgame perfect)?$/, "$1") : "Value"}`);
  const telling = [...rows].filter(([, values]) => values.some((value) => value !== "0"));
  return table({ title: "", columns: ["In the long run", ...columns], rows: telling.map(([label, values]) => [label, ...values]) });
}

/**
 * The answer's chart, with the details of the selection beside it.
 * @param {Answer<Findings>} answer
 * @param {Scene} scene
 */
export function selection({ charts, extra: { details } }, scene) {
  const picked = scene.pinned ? undefined : (/** @type {number} */ threshold) => choose({ threshold });
  const [only] = details.length === 1 ? details : [];
  const title = only?.title ?? (selects(scene) ? "Selected" : "The lowest and the highest");
  const side = make("div", { class: "details" }, make("h3", {}, title), ...(only ? [make("p", { class: "quiet" }, only.rule)] : []), facts(details));
  const both = make("div", { class: "selection" }, ...charts.map((chart, index) => figure(chart, { scene, index }, picked)), ...(details.length > 0 ? [side] : []));
  if (chosen && !scene.pinned) {
    chosen = false;
    requestAnimationFrame(() => both.scrollIntoView({ block: "nearest" }));
  }
  return both;
}

/**
 * All of them, unless there is only one; and the measures of each class or belief under the selection.
 * @param {Answer<Findings>} answer
 * @param {Scene} scene
 */
export function listing({ extra: { columns, rows, details } }, scene) {
  const selected = selects(scene) ? details.map(({ number }) => number) : [];
  const named = columns[0] === ">No." ? 1 : 0;
  const cells = rows.map((row) =>
    row.cells.map((cell, i) => {
      if (i !== named || row.number === null || scene.pinned) return cell;
      const pressed = selected.includes(row.number);
      return button(cell, () => choose(pressed ? {} : row), { id: `pick-${row.number}`, "aria-pressed": String(pressed) });
    }));
  const all = table({ title: scene.pinned ? "Every equilibrium" : "Select an equilibrium", columns, rows: cells });
  all.classList.add("equilibria");
  // One alone needs no selecting, and the theory's view lists it.
  all.hidden = rows.length === 0 || (rows.length === 1 && scene.view.ask !== "why");
  const parts = details.flatMap(({ title, tables }) => tables.map((each) => table({ ...each, title: details.length > 1 ? title : "" })));
  return [all, ...(parts.length > 0 ? [fold("By class or belief", ...parts)] : [])];
}

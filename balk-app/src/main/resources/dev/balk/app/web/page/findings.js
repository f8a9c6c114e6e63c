/** @import { Findings, Table } from "./types.js" */
import { button, byId, make, refill } from "./dom.js";
import { state } from "./state.js";

/** @param {string | undefined} heading */
const align = (heading) => ({ class: heading?.startsWith(">") ? "number" : "" });

/** @param {string[]} columns */
const headings = (columns) => columns.map((title) => make("th", { scope: "col", ...align(title) }, title.replace(">", "") || "Remark"));

/** @param {Table} table */
function breakdown({ columns, rows }) {
  const body = rows.map((cells) => make("tr", {}, ...cells.map((cell, i) => make("td", align(columns[i]), cell))));
  const table = make("table", {}, make("thead", {}, make("tr", {}, ...headings(columns))), make("tbody", {}, ...body));
  return make("div", { class: "scroll breakdown" }, table);
}

/**
 * Shows the table, the reading and the details.
 * @param {Findings} findings
 * @param {(threshold: string, number?: string) => void} choose takes a threshold or else a number, or nothing to clear the selection
 */
export function showFindings(findings, choose) {
  const selected = state.view.equilibria || state.view.equilibrium ? findings.details.map((each) => each.number) : [];
  const head = headings(findings.columns);
  const rows = findings.rows.map(({ cells: [name = "", ...rest], number, threshold }) => {
    if (number === null) return make("tr", {}, make("td", { colspan: String(head.length) }, name));
    const pressed = selected.includes(number);
    // A threshold keeps the selection on the same equilibrium while the model changes, which a number cannot.
    const select = () => (threshold === null ? choose("", String(number)) : choose(String(threshold)));
    const pick = button(name, () => (pressed ? choose("") : select()), { id: `pick-${threshold ?? `number-${number}`}`, "aria-pressed": String(pressed) });
    return make("tr", {}, make("td", {}, pick), ...rest.map((cell, i) => make("td", align(findings.columns[i + 1]), cell)));
  });
  const details = findings.details.map(({ title, rule, facts, tables }) => {
    const list = facts.flatMap(([label, value]) => [make("dt", {}, label), make("dd", {}, value)]);
    return make("div", {}, make("h4", {}, title), make("p", {}, rule), make("dl", {}, ...list), ...tables.map(breakdown));
  });

  document.title = findings.name ? `${findings.name} - Balk` : "Balk";
  byId("name").textContent = findings.name ?? "Your model";
  byId("heading").textContent = findings.heading.join(" ");
  byId("hint").textContent =
    details.length > 1 ? "These are the lowest and the highest that can last. Select any equilibrium in the table or the chart." : "";
  refill(byId("table"), rows.length ? [make("thead", {}, make("tr", {}, ...head)), make("tbody", {}, ...rows)] : []);
  refill(byId("story"), findings.story.map((paragraph) => make("p", {}, paragraph)));
  refill(byId("details"), details);
}

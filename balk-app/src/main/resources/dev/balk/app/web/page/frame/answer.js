// The pieces of which every view is made.
/** @import { Answer, Scene } from "../types.js" */
import { make } from "./dom.js";
import { downloads } from "./downloads.js";
import { figure } from "./figure.js";

/**
 * The sentence and the few numbers that matter.
 * @param {Pick<Answer, "sentence" | "cautions" | "numbers">} answer
 * @param {Node[]} [actions]
 */
export function lead({ sentence, cautions, numbers }, actions = []) {
  const tiles = numbers.map(({ label, value, note }) =>
    make("div", {}, make("dt", {}, label), make("dd", {}, value), ...(note ? [make("dd", { class: "note" }, note)] : [])));
  return make(
    "div",
    { class: "lead" },
    make("p", { class: "sentence" }, sentence),
    ...(tiles.length > 0 ? [make("dl", { class: "numbers" }, ...tiles)] : []),
    ...cautions.map((caution) => make("p", { class: "caution" }, caution)),
    ...(actions.length > 0 ? [make("div", { class: "row" }, ...actions)] : []),
  );
}

/** @param {{ title: string, columns: string[], rows: (string | Node)[][] }} table a Table, whose cells may be controls */
export function table({ title, columns, rows }) {
  const align = (/** @type {number} */ i) => ({ class: columns[i]?.startsWith(">") ? "number" : "" });
  const head = columns.map((heading, i) => make("th", { scope: "col", ...align(i) }, heading.replace(/^>/, "") || make("span", { class: "unseen" }, "Remark")));
  const body = rows.map((cells) =>
    make("tr", {}, ...cells.map((cell, i) => make("td", cells.length === 1 ? { colspan: String(columns.length) } : align(i), cell))));
  const grid = make("table", { "aria-label": title }, make("thead", {}, make("tr", {}, ...head)), make("tbody", {}, ...body));
  return make("div", { class: "table" }, ...(title ? [make("h3", {}, title)] : []), make("div", { class: "scroll", tabindex: "0" }, grid));
}

/** @param {string[]} paragraphs */
export function story(paragraphs) {
  return make("div", { class: "story" }, ...paragraphs.map((paragraph) => make("p", {}, paragraph)));
}

/** @type {Set<string>} */
const unfolded = new Set();

/**
 * Something that is one click away. It stays open when the results change.
 * @param {string} title
 * @param {...Node} content
 */
export function fold(title, ...content) {
  const details = make("details", { class: "fold" }, make("summary", {}, title), ...content);
  details.open = unfolded.has(title);
  details.addEventListener("toggle", () => (details.open ? unfolded.add(title) : unfolded.delete(title)));
  return details;
}

/** @param {string} message why there is no answer */
export function refusal(message) {
  return make("p", { class: "refusal", role: "alert" }, message);
}

/** @param {string} [text] */
export function working(text = "Working…") {
  return make("p", { class: "working", role: "status" }, text);
}

/**
 * An answer's charts, story, tables and downloads.
 * @param {Answer} answer
 * @param {Scene} scene
 */
export function usualBody(answer, scene) {
  return [
    ...answer.charts.map((chart, index) => figure(chart, { scene, index })),
    story(answer.story),
    ...answer.tables.map(table),
    ...(Object.keys(answer.downloads).length > 0 ? [downloads(scene, answer.downloads)] : []),
  ];
}

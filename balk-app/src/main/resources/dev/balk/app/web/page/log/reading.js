// Lays out one reading of a file: the answer or the refusal, and then how the file was read.
/** @import { Control, Form, Reading } from "./types.js" */
import { fold, lead, refusal, story, table } from "../frame/answer.js";
import { button, make } from "../frame/dom.js";
import { figure } from "../frame/figure.js";
import { commit } from "../frame/state.js";
import { onPhone } from "../views/decisions.js";
import { control } from "./controls.js";

/** @param {string[]} sentences */
const bullets = (sentences) => make("ul", {}, ...sentences.map((sentence) => make("li", {}, sentence)));

/** Hands out the controls, each once. */
class Controls {
  #left;

  /** @param {Form} form */
  constructor(form) {
    this.form = form;
    this.#left = form.reading.controls;
  }

  /**
   * A row of those that pass a test and have no place yet, or nothing.
   * @param {(each: Control) => boolean} test
   */
  row(test) {
    const taken = this.#left.filter(test);
    this.#left = this.#left.filter((each) => !taken.includes(each));
    return taken.length > 0 ? [make("div", { class: "row controls" }, ...taken.map((each) => control(each, this.form)))] : [];
  }
}

/**
 * The ways on from a model.
 * @param {Form} form
 */
function onward({ reading: { model, by, controls }, choose }) {
  if (!model) return [];
  const go = (/** @type {string} */ ask, /** @type {string} */ label, style = "") =>
    button(label, () => commit(model, { ask }), { id: `log-to-${ask}`, class: `onward ${style}` });
  const refit = (/** @type {string} */ length, /** @type {string} */ label) =>
    controls.some(({ key }) => key === "by") ? [button(label, () => choose("by", [length]), { id: "log-refit" })] : [];
  return by || "periods.1.from" in model
    ? [go("plan", "Plan the day", "primary"), ...refit("", "Fit one steady queue instead")]
    : [go("outcome", "Go on with this model", "primary"), go("policy", "Find the best policy"), ...refit("hour", "Fit a day, to plan its staff")];
}

/** @param {Reading} reading */
function modelAdvice({ model, controls }) {
  if (!model) return "The file does not say how long a service takes. Fill in the handling time to go on.";
  const offers = (/** @type {string} */ name) => controls.some(({ key }) => key === name) && !(name in model);
  return [
    ...(offers("abandonAfter") ? ["Nobody in the model gives up waiting, unless you say after how long."] : []),
    ...(offers("patience") ? ["Everyone joins, unless you give a patience: the longest stay that a customer accepts. Prices and announcements need one."] : []),
  ].join(" ");
}

/**
 * The first rows, each column with what it was taken for.
 * @param {Reading} reading
 */
function firstRows({ preview, controls }) {
  if (!preview || preview.rows.length === 0) return [];
  const heading = (/** @type {{ name: string }} */ { name }, /** @type {number} */ index) => {
    const roles = controls.filter(({ found }) => found.includes(index + 1)).map(({ label }) => label);
    return make("th", { scope: "col", class: roles.length > 0 ? "used" : "" }, make("span", {}, roles.join(", ")), name);
  };
  const rows = preview.rows.map(({ line, cells }) =>
    make("tr", {}, make("th", { scope: "row" }, String(line)), ...cells.map((cell) => make("td", {}, cell))));
  const title = preview.sheets.length > 1 ? `The first rows of the sheet ${preview.sheet}` : "The first rows";
  const head = make("tr", {}, make("th", { scope: "col" }, "Line"), ...preview.columns.map(heading));
  const grid = make("table", { id: "log-rows" }, make("caption", {}, title), make("thead", {}, head), make("tbody", {}, ...rows));
  return [make("div", { class: "scroll", tabindex: "0" }, grid)];
}

/**
 * @param {Controls} controls
 * @param {Node[]} extras
 */
function howItWasRead(controls, extras) {
  const { reading, values } = controls.form;
  const matters = (/** @type {Control} */ { key, named, found }) => named || found.length > 0 || values(key).length > 0;
  const shown = [
    ...controls.row(({ group }) => group === "file"),
    ...firstRows(reading),
    ...controls.row((each) => each.group === "columns" || (each.group === "more_columns" && matters(each))),
    ...controls.row(matters),
  ];
  const more = Object.entries({ more_columns: "Other columns", notation: "Times and numbers", rows: "Odd rows" }).flatMap(([name, title]) =>
    controls.row(({ group }) => group === name).flatMap((row) => [make("h4", {}, title), row]));
  const notes = reading.notes.length > 0 ? [bullets(reading.notes)] : [];
  return make("section", { id: "log-reading" }, make("h3", {}, "How the file was read"), ...shown, ...notes, ...extras, fold("More ways to read it", ...more));
}

/**
 * @param {Form} form
 * @param {Node} skippedRows offers the rows that were left out
 */
export function layOut(form, skippedRows) {
  const { reading } = form;
  const { answer } = reading;
  const controls = new Controls(form);
  const inFit = (/** @type {Control} */ { group }) => group === "time" || group === "model";
  if (!answer) {
    const remedies = controls.row((each) => inFit(each) || (each.asked && !["columns", "more_columns"].includes(each.group)));
    const readable = reading.preview || remedies.length > 0 || reading.controls.some(({ key }) => form.values(key).length > 0);
    return [refusal(reading.refusal ?? ""), ...remedies, ...(readable ? [howItWasRead(controls, [])] : [])];
  }
  const span = controls.row(({ group }) => group === "time");
  const values = [make("p", { class: reading.model ? "quiet" : "caution" }, modelAdvice(reading)), ...controls.row(({ group }) => group === "model")];
  const [fitted, tested] = answer.tables.map(table);
  const { cautions } = answer;
  // Many warnings would push the way on out of sight. The grave ones come first, and must be seen before it.
  const inSight = cautions.length > 2 ? cautions.slice(0, Math.max(1, answer.extra.grave ?? 0)) : cautions;
  const others = cautions.slice(inSight.length);
  const more = others.length > 0 ? [`${others.length === 1 ? "One more warning is" : `${others.length} more warnings are`} under “How far to trust it”.`] : [];
  const [method, ...verdict] = answer.extra.test ?? [];
  const trust = make(
    "section",
    { id: "log-trust" },
    make("h3", {}, "How far to trust it"),
    ...others.map((caution) => make("p", { class: "caution" }, caution)),
    story([method ?? ""]),
    ...(tested ? [tested, story(verdict.filter((text) => !cautions.some((caution) => caution.endsWith(text))))] : []),
  );
  return [
    // On a phone they would push the answer out of sight.
    ...(span.length > 0 && onPhone() ? [fold("Choose the days and the kind of model", ...span)] : span),
    lead({ ...answer, cautions: [...inSight, ...more] }, onward(form)),
    ...(reading.model ? [] : values),
    make(
      "div",
      { class: "log-halves" },
      howItWasRead(controls, "skipped.csv" in answer.downloads ? [skippedRows] : []),
      make("div", {}, ...answer.charts.map((chart) => figure(chart)), ...(method || others.length > 0 ? [trust] : [])),
    ),
    make("section", {}, ...(reading.model ? [make("h3", {}, "The model")] : []), story(answer.story), ...(reading.model ? values : []), ...(fitted ? [fitted] : [])),
  ];
}

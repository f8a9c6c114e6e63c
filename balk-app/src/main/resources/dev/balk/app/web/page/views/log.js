// From a log or a forecast to a model.
/** @import { Form, Reading } from "../log/types.js" */
/** @import { Fields } from "../types.js" */
import { refusal, working } from "../frame/answer.js";
import { onRefusal } from "../frame/api.js";
import { button, make, refill } from "../frame/dom.js";
import { saveFile } from "../frame/downloads.js";
import { encode, state } from "../frame/state.js";
import { layOut } from "../log/reading.js";
import { cancel, MOST_MEGABYTES, Upload } from "../log/upload.js";

const PRIVACY =
  "The file stays on this computer. Balk reads it in memory and saves no copy, on disk or in the browser. Only a model that you go on with becomes part of the page's address.";

const top = make("div");
const status = make("div", { class: "log-status" });
const results = make("div", { id: "log-results" });
const panel = make("div", { id: "log" }, top, status, results, make("p", { class: "quiet", id: "log-privacy" }, PRIVACY));

/** @type {Upload | undefined} */
let upload;
let redrawing = false;
/** @type {{ model: Fields, replaces: string } | undefined} the model on the screen, and the page's own when it was fitted */
let fitted;

const committed = () => encode({ model: state.model, view: {} });

/** The model that a question asked from this view is about, unless the page has moved on since the file was read. */
export function freshFit() {
  return state.view.ask === log.id && fitted?.replaces === committed() ? fitted.model : undefined;
}

/**
 * @param {string} label
 * @param {string} style
 */
function picker(label, style) {
  const input = make("input", { type: "file", id: "log-file", class: "unseen" });
  input.addEventListener("change", () => input.files?.[0] && take(input.files[0]));
  return make("label", { class: `button ${style}` }, label, input);
}

async function takeSample() {
  const sample = await fetch("log/sample-calls.csv").then((response) => response.blob(), () => undefined);
  if (sample) take(new File([sample], "Sample: three weeks of a simulated help line"));
  else redraw([refusal("Balk does not answer. Start it again, on the same port.")]);
}

function invite() {
  upload = undefined;
  setBusy(false);
  redraw([]);
  refill(top, [
    make(
      "div",
      { class: "log-drop" },
      make("p", { class: "sentence" }, "Drop your log here, and Balk fits a model to it."),
      make("p", {}, "It can have a row for each customer or event, the totals of each period, or a forecast of the demand."),
      make("div", { class: "row" }, picker("Choose a file", "primary"), button("Try a sample log", takeSample, { id: "log-sample" })),
      make("p", { class: "quiet" }, `CSV, text or an Excel workbook, of up to ${MOST_MEGABYTES} MB and two million lines. Totals can have 200,000.`),
    ),
  ]);
}

/** @param {File} file */
function take(file) {
  if (panel.ariaBusy === "true") cancel();
  upload = new Upload(file);
  const close = () => {
    if (panel.ariaBusy === "true") cancel();
    invite();
    document.getElementById("log-file")?.focus();
  };
  refill(top, [make("div", { class: "row" }, make("h2", { id: "log-name" }, file.name), picker("Choose another file", ""), button("Close it", close, { id: "log-close" }))]);
  redraw([]);
  read(upload);
}

/** @param {boolean} busy */
function setBusy(busy) {
  panel.ariaBusy = String(busy);
  fitted = undefined;
  status.replaceChildren(...(busy ? [working("Reading the file and testing the model…")] : []));
  // The model on the screen is no longer the one that the controls describe.
  results.querySelectorAll("button.onward").forEach((each) => each.toggleAttribute("disabled", busy));
}

/** @param {Node[]} children */
function redraw(children) {
  const typing = document.activeElement instanceof HTMLInputElement && document.activeElement.type === "text" ? document.activeElement : undefined;
  redrawing = true;
  refill(results, children);
  redrawing = false;
  if (typing && document.activeElement instanceof HTMLInputElement && document.activeElement.id === typing.id) document.activeElement.value = typing.value;
}

/** @param {Upload} file */
async function read(file) {
  setBusy(true);
  /** @type {Node[] | undefined} */
  let shown;
  /** @type {Reading["model"] | undefined} */
  let model;
  await file.read().then(
    (reading) => {
      shown = layOut(formOf(file, reading), skippedRows(file));
      model = reading.model;
    },
    onRefusal(({ message }) => (shown = [refusal(message), button("Try again", () => read(file))])),
  );
  if (shown && file === upload) {
    redraw(shown);
    setBusy(false);
    if (model) fitted = { model, replaces: committed() };
  }
}

/**
 * @param {Upload} file
 * @param {Reading} reading
 * @returns {Form}
 */
function formOf(file, reading) {
  const { choices } = file;
  const shapes = reading.controls.find(({ key }) => key === "shape")?.choices ?? [];
  const found = shapes.find(([value]) => value === reading.shape);
  if (shapes[0] && found && !choices.has("shape")) shapes[0][1] = `${found[1]} (${reading.answer || reading.controls.some((each) => each.found.length > 0) ? "found" : "assumed"})`;
  return {
    reading,
    values: (key) => choices.getAll(key).map((value) => (key === "by" && value === "auto" ? (reading.by ?? "") : value)).filter(Boolean),
    choose(key, values) {
      if (redrawing) return;
      // What was said of one shape would be refused for another.
      if (key === "shape") [...choices.keys()].filter((each) => !["sheet", "encoding"].includes(each)).forEach((each) => choices.delete(each));
      if (key === "shape") choices.set("by", "auto");
      else if (reading.shape === "forecast") choices.set("shape", reading.shape);
      choices.delete(key);
      values.filter(Boolean).forEach((value) => choices.append(key, value));
      read(file);
    },
  };
}

/** @param {Upload} file */
function skippedRows(file) {
  const error = make("p", { class: "error", role: "alert" });
  const save = () => file.skippedRows().then((rows) => saveFile(rows, "rows-left-out.csv"), onRefusal(({ message }) => (error.textContent = message)));
  return make("div", {}, button("Download the list of rows that were left out", save, { id: "log-skipped", class: "link" }), error);
}

invite();

/** @type {import("../types.js").View} */
export const log = { id: "log", question: "What does our log say?", panel, take };

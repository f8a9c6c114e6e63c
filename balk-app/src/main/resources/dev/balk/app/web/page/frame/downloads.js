/** @import { Fields, Scene } from "../types.js" */
import { inWords } from "../form/words.js";
import { onRefusal, Turns } from "./api.js";
import { button, make } from "./dom.js";
import { encode } from "./state.js";

/**
 * @param {Blob} content
 * @param {string} name
 */
export function saveFile(content, name) {
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * The start of a file's name.
 * @param {Fields} model
 * @param {string} [subject]
 */
export function stem(model, subject = "") {
  return `${model.name || "model"} ${subject}`.toLowerCase().match(/[\p{L}\d]+/gu)?.join("-").slice(0, 80) ?? "model";
}

/**
 * A row of buttons that download files of a scene.
 * @param {Scene} scene
 * @param {Record<string, string>} labels for each file, whose key is an extension or a name such as roster.csv
 * @param {string} [subject] goes in the files' names
 */
export function downloads({ model, view }, labels, subject = "") {
  const error = make("p", { class: "error", role: "alert" });
  const buttons = Object.entries(labels).map(([file, label]) => {
    const download = async () => {
      error.textContent = "";
      const response = await new Turns().next()("download", encode({ model, view: { ...view, file } }));
      saveFile(await response.blob(), stem(model, subject) + (file.includes(".") ? `-${file}` : `.${file === "points" ? "csv" : file}`));
      error.textContent = inWords(decodeURIComponent(response.headers.get("Balk-Warning") ?? ""));
    };
    const start = () => {
      if (each.ariaBusy === "true") return;
      each.ariaBusy = "true";
      download()
        .catch(onRefusal((refusal) => (error.textContent = inWords(refusal.message))))
        .finally(() => (each.ariaBusy = "false"));
    };
    const each = button(label, start, { class: "link", "data-file": file });
    return each;
  });
  return make("div", { class: "row downloads" }, "Download", ...buttons, error);
}

/** @import { Findings, Scene, View } from "../types.js" */
import { asText } from "../form/yaml.js";
import { fold, story } from "../frame/answer.js";
import { button } from "../frame/dom.js";
import { downloads, saveFile, stem } from "../frame/downloads.js";
import { listing, selection } from "./equilibria.js";

const FILES = { html: "Report", csv: "Results as CSV", json: "Results as JSON" };

/** @param {Scene} scene */
function files(scene) {
  const row = downloads(scene, FILES);
  const save = () => saveFile(new Blob([asText(scene.model)]), `${stem(scene.model)}.yaml`);
  row.lastChild?.before(button("Model", save, { class: "link", "data-file": "yaml" }));
  return row;
}

/** @type {View<unknown, Findings>} */
export const outcome = {
  id: "outcome",
  question: "What happens?",
  sharesOptions: true,
  body: (answer, scene) => [
    selection(answer, scene),
    ...listing(answer, scene),
    fold("The model and the result in words", story([answer.extra.heading.join(" "), ...answer.story])),
    files(scene),
  ],
};

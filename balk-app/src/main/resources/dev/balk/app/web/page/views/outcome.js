/** @import { Findings, View } from "../types.js" */
import { fold, story } from "../frame/answer.js";
import { downloads } from "../frame/downloads.js";
import { listing, selection } from "./equilibria.js";

const FILES = { html: "Report", csv: "Results as CSV", json: "Results as JSON", yaml: "Model" };

/** @type {View<unknown, Findings>} */
export const outcome = {
  id: "outcome",
  question: "What happens?",
  sharesOptions: true,
  body: (answer, scene) => [
    selection(answer, scene),
    ...listing(answer, scene),
    fold("The model and the result in words", story([answer.extra.heading.join(" "), ...answer.story])),
    downloads(scene, FILES),
  ],
};

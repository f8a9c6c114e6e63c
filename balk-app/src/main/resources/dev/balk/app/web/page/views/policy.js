/** @import { View } from "../types.js" */
/** @import { Adoptable, Offer, Promises } from "./decisions.js" */
import { make } from "../frame/dom.js";
import { adopt, assumption, box, list, listOption, option, question, requirements } from "./decisions.js";

/** @typedef {Offer & { unit: string }} Lever */

/** @type {(lever: Lever, value: string, id: string, edited: (value: string) => void) => (Node | string)[]} */
function range({ label, unit }, value, id, edited) {
  const parts = value.split(":");
  const boxes = ["from", "to", "step"].flatMap((word, i) => [
    word,
    box(`${id}-${word}`, `${label}, ${word}`, parts[i] ?? "", (text) => {
      parts[i] = text;
      edited(parts.join(":"));
    }),
  ]);
  return [...boxes, unit];
}

/** @type {View<Promises & { goals: Record<string, string>, levers: Lever[] }, Adoptable & { usual: Record<string, string> }>} */
export const policy = {
  id: "policy",
  question: "Which policy is best?",
  controls: (choices) => question(
    option("Best means", make("div", { class: "row" }, list("goal", "What is best", choices.goals), ...assumption(choices))),
    listOption({ key: "change", title: "May change", add: "Add something", usual: choices.usual.change ?? "", offers: choices.levers }, range),
    requirements("require", "Must hold", "Add a requirement", choices),
  ),
  actions: (answer, scene) => adopt("Use this policy in the model", answer, scene, answer.extra.usual),
};

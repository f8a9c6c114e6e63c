/** @import { View } from "../types.js" */
/** @import { Adoptable, Promises } from "./decisions.js" */
import { choice } from "../frame/controls.js";
import { make } from "../frame/dom.js";
import { setView, state } from "../frame/state.js";
import { adopt, assumption, percentBox, requirements } from "./decisions.js";

/** @type {View<Promises & { staffing: Record<string, string> }, Adoptable>} */
export const plan = {
  id: "plan",
  question: "How many do we need?",
  controls(choices) {
    const away = percentBox("view-shrinkage", "Shrinkage", state.view.shrinkage ?? "", (shrinkage) => setView({ shrinkage }));
    away.placeholder = "0";
    const several = Object.keys(choices.staffing).length > 1 || state.view.staffing;
    return [
      requirements("target", "Target", "Add a target", choices),
      make("label", { class: "option share" }, make("span", {}, "Shrinkage: breaks and absence"), make("div", {}, away, " %")),
      ...(several ? [choice("staffing", "Agents", choices.staffing)] : []),
      ...assumption(choices),
    ];
  },
  actions: (answer, scene) => adopt("Use these agents in the model", answer, scene),
};

/** @import { View } from "../types.js" */
/** @import { Adoptable, Promises } from "./decisions.js" */
import { fold, story, table } from "../frame/answer.js";
import { make } from "../frame/dom.js";
import { downloads } from "../frame/downloads.js";
import { figure } from "../frame/figure.js";
import { setView, state } from "../frame/state.js";
import { adopt, assumption, list, option, percentBox, question, requirements } from "./decisions.js";

// A longer table is a week's, which also has its days side by side.
const MOST_ROWS = 100;

/** @type {View<Promises & { staffing: Record<string, string> }, Adoptable>} */
export const plan = {
  id: "plan",
  question: "How many do we need?",
  controls(choices) {
    const away = percentBox("view-shrinkage", "Shrinkage", state.view.shrinkage ?? "", (shrinkage) => setView({ shrinkage }));
    away.placeholder = "0";
    const shrinkage = make("span", { class: "chip" }, "Away from work (shrinkage)", away, make("span", {}, "%"));
    return question(
      requirements("target", "Target", "Add a target", choices),
      option("Agents", make("div", { class: "row" }, list("staffing", "The agents", choices.staffing), ...assumption(choices), shrinkage)),
    );
  },
  actions: (answer, scene) => adopt("Use these agents in the model", answer, scene),
  body: (answer, scene) => [
    downloads(scene, answer.downloads),
    make("div", { class: "panels" }, ...answer.charts.map((chart) => figure(chart))),
    story(answer.story),
    ...answer.tables.map((each) => (each.rows.length > MOST_ROWS ? fold(each.title, table({ ...each, title: "" })) : table(each))),
  ],
};

/** @import { View } from "../types.js" */
import { story, table } from "../frame/answer.js";
import { downloads } from "../frame/downloads.js";
import { box, listOption, question } from "./decisions.js";

/** @type {View<{ busy: string }>} */
export const tell = {
  id: "tell",
  question: "What should we tell customers?",
  controls: ({ busy }) => question(
    listOption(
      { key: "announceAbove", title: "Also try", add: "Add a message", usual: "", offers: [{ key: "", label: "Say “we are busy” above", usual: busy }] },
      (offer, value, id, edited) => [Object.assign(box(id, offer.label, value, edited), { className: "time" }), "in the system"],
    ),
  ),
  // All but the first paragraph explain the tables.
  body: (answer, scene) => [story(answer.story.slice(0, 1)), ...answer.tables.map(table), story(answer.story.slice(1)), downloads(scene, answer.downloads)],
};

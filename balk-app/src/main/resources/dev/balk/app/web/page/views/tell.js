/** @import { View } from "../types.js" */
import { box, listOption } from "./decisions.js";

/** @type {View<{ busy: string }>} */
export const tell = {
  id: "tell",
  question: "What should we tell customers?",
  controls: ({ busy }) => [
    listOption(
      { key: "announceAbove", title: "Also try", add: "Add an announcement", usual: "", offers: [{ key: "", label: "Say “we are busy” above", usual: busy }] },
      (offer, value, id, edited) => [Object.assign(box(id, offer.label, value, edited), { className: "time" }), "in the system"],
    ),
  ],
};

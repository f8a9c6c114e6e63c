/** @import { View } from "../types.js" */
import { choice, text } from "../frame/controls.js";
import { button } from "../frame/dom.js";
import { commit } from "../frame/state.js";

export const assumption = () => choice("assume", "Assume", { worst: "the worst outcome", best: "the best outcome" });

/** @type {View<unknown, { price: string | null }>} */
export const price = {
  id: "price",
  question: "What should we charge?",
  sharesOptions: true,
  controls: () => [assumption(), text("from", "From"), text("to", "To")],
  actions: ({ extra: { price } }, { model, pinned }) =>
    price === null || pinned ? [] : [button("Use this price", () => commit({ ...model, price }, { ask: "outcome" }), { id: "use-price", class: "primary" })],
};

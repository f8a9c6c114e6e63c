/** @import { View } from "../types.js" */
import { choice, text } from "../frame/controls.js";
import { button } from "../frame/dom.js";
import { commit } from "../frame/state.js";

export const assumption = () => choice("assume", "If customers can settle in several ways", { worst: "Count on the worst", best: "Count on the best" });

/** @type {View<unknown, { price: string | null }>} */
export const price = {
  id: "price",
  question: "What should we charge?",
  sharesOptions: true,
  controls: () => [assumption(), text("from", "Chart from"), text("to", "Chart to")],
  actions: ({ extra: { price } }, { model, pinned }) =>
    price === null || pinned ? [] : [button("Use this price", () => commit({ ...model, price }, { ask: "outcome" }), { id: "use-price", class: "primary" })],
};

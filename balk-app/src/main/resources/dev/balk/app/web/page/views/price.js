/** @import { Fields, View } from "../types.js" */
import { choice, text } from "../frame/controls.js";
import { button } from "../frame/dom.js";
import { commit } from "../frame/state.js";

export const assumption = () => choice("assume", "If customers can settle in several ways", { worst: "Count on the worst", best: "Count on the best" });

/** @type {View<unknown, { adopt: Fields }>} */
export const price = {
  id: "price",
  question: "What should we charge?",
  sharesOptions: true,
  controls: () => [assumption(), text("from", "Chart from"), text("to", "Chart to")],
  actions: ({ extra: { adopt } }, { model, pinned }) =>
    !adopt.price || pinned ? [] : [button("Use this price", () => commit({ ...model, ...adopt }, { ask: "outcome" }), { id: "use-price", class: "primary" })],
};

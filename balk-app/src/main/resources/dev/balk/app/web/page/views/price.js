/** @type {import("../types.js").View} */
export const price = { id: "price", question: "What should we charge?" };

/** @type {import("../types.js").View} */
export const change = { id: "change", question: "What if it changes?" };

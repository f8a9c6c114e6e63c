/** @type {import("../types.js").View} */
export const why = { id: "why", question: "Why?" };

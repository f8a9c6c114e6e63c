/** @type {import("../types.js").View} */
export const plan = { id: "plan", question: "How many do we need through the day?" };

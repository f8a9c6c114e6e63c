/** @type {import("../types.js").View} */
export const outcome = { id: "outcome", question: "What happens?" };

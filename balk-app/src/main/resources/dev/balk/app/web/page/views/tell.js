/** @type {import("../types.js").View} */
export const tell = { id: "tell", question: "What should we tell customers?" };

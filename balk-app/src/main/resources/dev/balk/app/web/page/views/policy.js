/** @type {import("../types.js").View} */
export const policy = { id: "policy", question: "Which policy is best?" };

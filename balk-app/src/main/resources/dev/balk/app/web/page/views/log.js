import { make } from "../frame/dom.js";

/** @type {import("../types.js").View} */
export const log = { id: "log", question: "What does our log say?", panel: make("div") };

// A view's options. Each is a key of `state.view`, and has the id "view-KEY".
import { make, select } from "./dom.js";
import { setView, state } from "./state.js";

/**
 * @param {string} key
 * @param {string} label
 * @param {Record<string, string>} labels of each value, the usual one first
 * @param {string[]} [dependents] keys that lose their meaning when this one changes
 * @param {string} [inForce] the value that the server took, if it may be another than the state's
 */
export function choice(key, label, labels, dependents = [], inForce = state.view[key]) {
  const choose = (/** @type {string} */ value) => setView({ ...Object.fromEntries(dependents.map((each) => [each, ""])), [key]: value });
  const list = select(labels, inForce || (Object.keys(labels)[0] ?? ""), choose, { id: `view-${key}` });
  return make("label", { class: "option" }, make("span", {}, label), list);
}

/**
 * @param {string} key
 * @param {string} label
 * @param {string} [placeholder]
 */
export function text(key, label, placeholder = "automatic") {
  const box = make("input", { type: "text", id: `view-${key}`, placeholder, value: state.view[key] ?? "", spellcheck: "false" });
  box.addEventListener("input", () => setView({ [key]: box.value }));
  return make("label", { class: "option" }, make("span", {}, label), box);
}

/**
 * @param {string} key
 * @param {string} label
 */
export function tick(key, label) {
  const box = make("input", { type: "checkbox", id: `view-${key}` });
  box.checked = !["", "false"].includes(state.view[key] ?? "");
  box.addEventListener("change", () => setView({ [key]: box.checked ? "true" : "" }));
  return make("label", { class: "tick" }, box, make("span", {}, label));
}

/** @import { Fields } from "../types.js" */

const VIEW = "view.";
const PINNED = "pinned.";

/** What the user has asked for, which the URL holds. The results on the screen belong to a copy of it, a Scene. */
export const state = {
  /** @type {Fields} */
  model: {},
  /** @type {Record<string, string>} */
  view: {},
  /** @type {{ model: Fields, view: Record<string, string> } | undefined} the scenario that is kept for comparison */
  pinned: undefined,
};

/** Has a "change" event for each change of the state, after a "replace" if the form and the controls must be made anew. */
export const changes = new EventTarget();

/** Says that `state` was edited in place, by a control that already shows the new value. */
export function changed() {
  changes.dispatchEvent(new Event("change"));
}

/**
 * Replaces the model, as one step that Back undoes.
 * @param {Fields} model
 * @param {Record<string, string>} [view] in place of the present one; `{ ask: "plan" }` goes to that view
 */
export function commit(model, view = state.view) {
  state.model = { ...model };
  state.view = { ...view };
  changes.dispatchEvent(new Event("replace"));
  changed();
}

/** @param {Record<string, string>} options of which an empty one is taken away */
export function setView(options) {
  Object.assign(state.view, options);
  changed();
}

/**
 * @param {string} prefix
 * @param {Record<string, string>} values
 */
const prefixed = (prefix, values) => Object.entries(values).filter(([, value]) => value).map(([key, value]) => [prefix + key, value]);

/** @param {{ model: Fields, view: Record<string, string> }} scene */
export function encode({ model, view }) {
  return new URLSearchParams([...Object.entries(model), ...prefixed(VIEW, view)]).toString();
}

/** The state as a URL's fragment. */
export function fragment() {
  const pinned = state.pinned ? [...new URLSearchParams(encode(state.pinned))].map(([key, value]) => [PINNED + key, value]) : [];
  return `#${[encode(state), new URLSearchParams(pinned).toString()].filter(Boolean).join("&")}`;
}

/**
 * The pairs whose keys have a prefix, without it, and then the others.
 * @param {[string, string][]} pairs
 * @param {string} prefix
 * @returns {[[string, string][], [string, string][]]}
 */
function part(pairs, prefix) {
  return [
    pairs.filter(([key]) => key.startsWith(prefix)).map(([key, value]) => [key.slice(prefix.length), value]),
    pairs.filter(([key]) => !key.startsWith(prefix)),
  ];
}

/** @param {[string, string][]} pairs */
function scenario(pairs) {
  const [view, model] = part(pairs, VIEW);
  return { model: Object.fromEntries(model), view: Object.fromEntries(view) };
}

/** @param {string} hash a URL's fragment */
export function decode(hash) {
  const [pinned, present] = part([...new URLSearchParams(hash.slice(1))], PINNED);
  return { ...scenario(present), pinned: pinned.length > 0 ? scenario(pinned) : undefined };
}

/** @import { Fields } from "./types.js" */

const VIEW = "view.";

/** All that the page shows follows from this, and the URL holds it. */
export const state = {
  /** @type {Fields} */
  model: {},
  /** @type {Record<string, string>} */
  view: {},
};

/** @param {Record<string, string>} [view] in place of the state's own */
export function encode(view = state.view) {
  const viewed = Object.entries(view).filter(([, value]) => value).map(([key, value]) => [VIEW + key, value]);
  return new URLSearchParams([...Object.entries(state.model), ...viewed]).toString();
}

/** The URL's fragment as it was last read or written. */
let known = "";

/** Takes the state from the URL, and says whether that had a model. */
export function load() {
  known = location.hash;
  const pairs = [...new URLSearchParams(location.hash.slice(1))];
  const viewed = pairs.filter(([key]) => key.startsWith(VIEW));
  state.model = Object.fromEntries(pairs.filter(([key]) => !key.startsWith(VIEW)));
  state.view = Object.fromEntries(viewed.map(([key, value]) => [key.slice(VIEW.length), value]));
  return Object.keys(state.model).length > 0;
}

let saving = 0;

/** Browsers refuse a URL that changes too often, as it would under a slider. */
export function save() {
  saving ||= setTimeout(() => {
    saving = 0;
    // A link that was just followed has not been loaded yet, and must not be written over.
    if (location.hash !== known) return;
    history.replaceState(null, "", `#${encode()}`);
    known = location.hash;
  }, 350);
}

/** @param {string} list */
export function itemCount(list) {
  const inItem = new RegExp(`^${list}\\.(\\d{1,2}|[12]\\d\\d)\\.`);
  return Math.max(0, ...Object.keys(state.model).map((key) => Number(inItem.exec(key)?.[1] ?? 0)));
}

/**
 * The model's keys that are this path or a part of it.
 * @param {string} path
 */
export function under(path) {
  return Object.keys(state.model).filter((key) => key === path || key.startsWith(`${path}.`));
}

/** @param {string} path */
export function isWord(path) {
  return !path.startsWith("parameters.") && /(^|\.)(name|timeUnit|shownAs|evicts|distribution|informed|switches\.\d+\.(from|to))$/.test(path);
}

/** A model with modes needs no level of its own. */
export function levelCount() {
  return Math.max("modes.1.name" in state.model ? 0 : 1, itemCount("service"));
}

export function addLevel() {
  const last = levelCount();
  const above = Number(state.model[`service.${last}.above`]) || 0;
  if (last === 0) state.model["service.1.rate"] = "1";
  else state.model[`service.${last + 1}.above`] = String(above + 5);
}

/**
 * Takes an item out of a list. Later ones move up, also where a belief names them.
 * @param {string} list
 * @param {number} removed
 */
export function removeItem(list, removed) {
  const inItem = new RegExp(`^((?:beliefs\\.\\d+\\.set\\.)?${list}\\.)(\\d+)(\\..*)?$`);
  const kept = Object.entries(state.model).flatMap(([key, text]) => {
    const [, before, number, rest = ""] = inItem.exec(key) ?? [];
    if (Number(number) === removed) return [];
    return [[Number(number) > removed ? `${before}${Number(number) - 1}${rest}` : key, text]];
  });
  state.model = Object.fromEntries(kept);
}

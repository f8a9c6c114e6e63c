import { state } from "../frame/state.js";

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

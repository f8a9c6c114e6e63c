/** @import { Fields } from "../types.js" */

/** The model in the form. Beside the committed values it has the blank fields that were asked for. */
export const draft = {
  /** @type {Fields} */
  model: {},
  /** Commits a change of values. */
  edited: () => {},
  /**
   * Commits a change that needs other fields, and moves the focus to the element with this id.
   * @type {(focus?: string) => void}
   */
  reshaped: () => {},
  /**
   * What follows other values, such as a placeholder. A new form would lose the click that ended the typing.
   * @type {(() => void)[]}
   */
  followers: [],
};

const SETTING = /^(?:beliefs|periods)\.\d+\.set\./;

/** @param {string} path */
export const has = (path) => path in draft.model;

/** @param {string} path */
export const text = (path) => draft.model[path] ?? "";

/**
 * The model's keys that are this path or a part of it.
 * @param {string} path
 */
export function under(path) {
  return Object.keys(draft.model).filter((key) => key === path || key.startsWith(`${path}.`));
}

/** @param {string} path */
export function drop(path) {
  under(path).forEach((key) => delete draft.model[key]);
}

/**
 * The numbers of a list's items, in order. A link may skip some.
 * @param {string} list
 */
export function numbers(list) {
  const found = under(list).map((key) => Number(/^\.([1-9]\d{0,3})\./.exec(key.slice(list.length))?.[1]));
  return [...new Set(found.filter(Boolean))].sort((a, b) => a - b);
}

/**
 * Adds an item at the end of a list, and gives the prefix of its keys.
 * @param {string} list
 * @param {Fields} values
 */
export function append(list, values) {
  const prefix = `${list}.${(numbers(list).at(-1) ?? 0) + 1}.`;
  Object.entries(values).forEach(([key, value]) => (draft.model[prefix + key] = value));
  return prefix;
}

/**
 * The path that a belief or a period sets, or else the path itself.
 * @param {string} path
 */
export function target(path) {
  return path.replace(SETTING, "");
}

/**
 * Gives the items of a list other numbers or names, also where a belief or a period sets them.
 * @param {string} list
 * @param {(item: string) => string} rename gives nothing for an item that goes
 */
export function renameItems(list, rename) {
  const kept = Object.entries(draft.model).flatMap(([key, value]) => {
    const path = key.startsWith(`${list}.`) ? key : target(key);
    if (!path.startsWith(`${list}.`)) return [[key, value]];
    const [item = "", ...rest] = path.slice(list.length + 1).split(".");
    const renamed = rename(item);
    return renamed ? [[key.slice(0, -path.length) + [list, renamed, ...rest].join("."), value]] : [];
  });
  draft.model = Object.fromEntries(kept);
}

/**
 * @param {string} list
 * @param {number} number
 */
export function removeItem(list, number) {
  const name = text(`${list}.${number}.name`);
  renameItems(list, (item) => {
    if (!/^\d+$/.test(item)) return item === name ? "" : item;
    return Number(item) === number ? "" : String(Number(item) - Number(Number(item) > number));
  });
}

/**
 * Makes the beliefs and periods that know an item by its name go by its number.
 * @param {string} list
 * @param {string} name
 * @param {number} number
 */
export function byNumber(list, name, number) {
  renameItems(list, (item) => (item === name && !/^\d+$/.test(name) ? String(number) : item));
}

/**
 * A name like "class 2" that no item of a list has.
 * @param {string} list
 * @param {string} noun
 */
export function freeName(list, noun) {
  const names = numbers(list).map((number) => text(`${list}.${number}.name`));
  let number = names.length + 1;
  while (names.includes(`${noun} ${number}`)) number++;
  return `${noun} ${number}`;
}

/**
 * Lets the last share or chance take the rest, unless one does, so that they still add up when an item comes or goes.
 * @param {string} list
 * @param {string} key
 */
export function leaveRest(list, key) {
  const parts = numbers(list).map((number) => `${list}.${number}.${key}`);
  const last = parts.at(-1);
  if (last && !parts.some((part) => text(part).toLowerCase() === "rest")) draft.model[last] = "rest";
}

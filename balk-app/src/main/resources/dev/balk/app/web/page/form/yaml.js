/** @import { Fields } from "../types.js" */
import { ITEMS } from "./keys.js";

/** @typedef {Map<string, Tree | string>} Tree A mapping, or a list under its items' numbers. Its strings are YAML. */

const TOP = "name timeUnit arrivalRate reward patience acceptedWait abandonAfter waitingCost price information parameters service".split(" ");
const ORDER = [...TOP, "capacityCost", "switchCost", "room", "stock", "holdingCost", "modes", "switches", "customers", "beliefs", "periods", "closes"];
const QUOTED = /"(?:\\.|[^"\\])*"|(?<![^\s[{,])'(?:''|[^'])*'/g;

/**
 * Text as YAML that reads back as the same. JSON's strings are YAML too.
 * @param {string} text
 */
function scalar(text) {
  const plain = /^-?[\p{L}\d(][\p{L}\d_./+*^()' -]*$/u.test(text) && !/^null$/i.test(text);
  return plain ? text : JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, (odd) => `\\u${odd.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * The keys from the top down to a value. What a belief sets is one key with its full stops, as is a parameter.
 * @param {string} path
 */
function keys(path) {
  const [, outer, inner] = /^((?:beliefs|periods)\.\d+\.set|parameters)\.(.+)$/s.exec(path) ?? [];
  return outer && inner ? [...outer.split("."), inner] : path.split(".");
}

/** @param {Fields} model */
function tree(model) {
  /** @type {Tree} */
  const root = new Map();
  for (const [path, given] of Object.entries(model)) {
    const [text, parts] = [given.trim(), keys(path)];
    const last = parts.pop() ?? "";
    // An item keeps its place in a list even if all of it is blank.
    const kept = text ? parts : parts.slice(0, parts.map((part) => /^\d+$/.test(part)).lastIndexOf(true) + 1);
    const parent = kept.reduce((outer, part) => {
      const inner = outer.get(part);
      return inner instanceof Map ? inner : /** @type {Tree} */ (outer.set(part, new Map()).get(part));
    }, root);
    if (text) parent.set(last, value(path, text));
  }
  return root;
}

/**
 * @param {string} path
 * @param {string} text
 */
function value(path, text) {
  if (/^(customers\.\d+\.)?information\.announceAbove$/.test(path)) return `[${text.split(/\s*[,;]\s*|\s+/).map(scalar).join(", ")}]`;
  const whole = /\.set\./.test(path) && /^(\[.*\]|\{.*\})$/.test(text) && !/\.(name|shownAs|from|to)$/.test(path);
  return whole ? text : scalar(text);
}

/**
 * @param {string} key
 * @param {Tree} node
 */
function items(key, node) {
  const listed = Object.hasOwn(ITEMS, key) && [...node.keys()].every((each) => /^\d+$/.test(each));
  return listed ? [...node].sort(([a], [b]) => Number(a) - Number(b)).map(([, each]) => each) : undefined;
}

/**
 * @param {string} key
 * @param {Tree | string} node
 * @returns {string}
 */
function flow(key, node) {
  if (typeof node === "string") return node;
  const list = items(key, node);
  if (list) return `[${list.map((each) => flow("", each)).join(", ")}]`;
  return `{${[...node].map(([inner, each]) => `${scalar(inner)}: ${flow(inner, each)}`).join(", ")}}`;
}

/**
 * The comments of a text, under the key at the top that they stand before or in. Those that come first are under "".
 * @param {string} typed
 */
function comments(typed) {
  /** @type {Map<string, string[]>} */
  const found = new Map();
  /** @type {string[]} */
  const waiting = [];
  let key = "";
  const settle = () => found.set(key, [...(found.get(key) ?? []), ...waiting.splice(0)]);
  for (const line of typed.split("\n")) {
    const bare = line.replace(QUOTED, (quoted) => "x".repeat(quoted.length));
    const top = /^(\w+):/.exec(line)?.[1];
    if (top && !key) settle();
    key = top ?? key;
    const start = bare.search(/(?<=^|\s)#/);
    if (start >= 0) waiting.push(line.slice(start));
    if (bare.trim() && start !== 0) settle();
  }
  settle();
  return found;
}

/**
 * A model as the text of a file, with each value as it is written in the form.
 * @param {Fields} model
 * @param {string} [typed] an earlier text, whose comments are kept
 */
export function asText(model, typed = "") {
  const root = tree(model);
  const notes = comments(typed);
  const rank = (/** @type {string} */ key) => (ORDER.includes(key) ? ORDER.indexOf(key) : ORDER.length);
  const lines = [...root].sort(([a], [b]) => rank(a) - rank(b)).flatMap(([key, node]) => {
    const list = typeof node === "string" ? undefined : items(key, node);
    const own = list ? [`${key}:`, ...list.map((each) => `  - ${flow("", each)}`)] : [`${scalar(key)}: ${flow(key, node)}`];
    return [...(notes.get(key) ?? []), ...own];
  });
  const others = [...notes].filter(([key]) => !root.has(key)).flatMap(([, all]) => all);
  return [...others, "version: 1", ...lines, ""].join("\n");
}

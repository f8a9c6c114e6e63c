import { converted } from "./convert.js";
import { button, byId, make, select } from "../frame/dom.js";
import { after, field, group, LABELS, usual } from "./fields.js";
import { split } from "./slider.js";
import { state } from "../frame/state.js";
import { isWord, itemCount, removeItem, under } from "./paths.js";

const INFORMATION = {
  full: "The count and the server",
  count: "The count alone",
  none: "Nothing",
  level: "The level in force",
  ranges: "A range of counts",
};
const REWARD_KEYS = ["reward", "patience", "acceptedWait"];
const SPREADS = { "": "None", uniform: "Uniform", exponential: "Exponential", gamma: "Gamma", lognormal: "Lognormal" };
/** @type {Record<string, string[]>} */
const PARTS = { uniform: ["from", "to"], exponential: ["mean"], gamma: ["mean", "cv"], lognormal: ["mean", "cv"] };

/**
 * A field that is a choice. It reshapes the form.
 * @param {string} path
 * @param {string} label
 * @param {Record<string, string>} labels
 * @param {string} value
 * @param {(value: string) => void} choose
 */
function choice(path, label, labels, value, choose) {
  const chosen = (/** @type {string} */ other) => {
    choose(other);
    after.reshape();
  };
  return make(
    "div",
    { class: "field" },
    make("label", { for: `field-${path}` }, label),
    select(labels, value, chosen, { id: `field-${path}`, class: "wide" }),
    make("p", { id: `error-${path}`, class: "error", role: "alert" }),
  );
}

/** @param {string} prefix */
function rewardKey(prefix) {
  return REWARD_KEYS.find((key) => under(prefix + key).length > 0);
}

/**
 * Gives a reward under another key. Money and time are converted, and one time is kept as another.
 * @param {string} prefix
 * @param {string} key
 * @param {string} other
 */
function giveAs(prefix, key, other) {
  const cost = state.model[`${prefix}waitingCost`] || usual(`${prefix}waitingCost`);
  const paths = under(prefix + key);
  for (const path of paths.length > 0 ? paths : [prefix + key]) {
    const text = state.model[path] ?? "";
    const kept = /\.(distribution|cv)$/.test(path) || text === "none" || ![key, other].includes("reward");
    delete state.model[path];
    state.model[path.replace(prefix + key, prefix + other)] = kept ? text : converted(key, text, cost);
  }
}

/**
 * Changes the distribution of a reward, and keeps its mean.
 * @param {string} path
 * @param {string} distribution empty for one value
 */
function spread(path, distribution) {
  const [from, to] = [split(state.model[`${path}.from`] ?? ""), split(state.model[`${path}.to`] ?? "")];
  const middle = { amount: (from.amount + to.amount) / 2, unit: to.unit };
  const given = state.model[path] || state.model[`${path}.mean`] || "";
  const mean = split(given || (Number.isFinite(middle.amount) && from.unit === to.unit ? "" : usual(path)));
  const { amount, unit } = Number.isFinite(mean.amount) ? mean : middle;
  const times = (/** @type {number} */ factor) => (Number.isFinite(amount) ? Number((amount * factor).toPrecision(12)) + unit : "");
  /** @type {Record<string, string>} */
  const parts = { mean: given || times(1), cv: state.model[`${path}.cv`] || "0.2", from: times(0.5), to: times(1.5) };
  under(path).forEach((key) => delete state.model[key]);
  if (distribution) state.model[`${path}.distribution`] = distribution;
  else state.model[path] = parts.mean ?? "";
  PARTS[distribution]?.forEach((part) => (state.model[`${path}.${part}`] = parts[part] ?? ""));
}

/** @param {string} prefix of the model or a class */
function reward(prefix) {
  const key = rewardKey(prefix) ?? rewardKey("") ?? "reward";
  const path = prefix + key;
  const swap = (/** @type {string} */ other) => {
    giveAs(prefix, key, other);
    after.reshape();
  };
  const labels = Object.fromEntries(REWARD_KEYS.map((each) => [each, LABELS[each] ?? each]));
  const givenAs = select(labels, key, swap, { id: `either-${prefix}reward`, "aria-label": "Given as" });
  const distribution = (state.model[`${path}.distribution`] ?? "").toLowerCase();
  const shape = choice(`${path}.distribution`, "Spread", SPREADS, distribution, (other) => spread(path, other));
  const parts = new Set([...(PARTS[distribution] ?? []).map((part) => `${path}.${part}`), ...under(path)]);
  parts.delete(path);
  parts.delete(`${path}.distribution`);
  if (parts.size === 0) return [field(path, givenAs), shape];
  return [make("div", { class: "field" }, givenAs), shape, ...[...parts].map((part) => field(part))];
}

/** @param {string} prefix of the model or a class */
function information(prefix) {
  const path = `${prefix}information`;
  const announced = `${path}.announceAbove`;
  const told = announced in state.model ? "ranges" : (state.model[path] ?? (prefix ? "" : "full")).toLowerCase();
  const choose = (/** @type {string} */ kind) => {
    under(path).forEach((key) => delete state.model[key]);
    if (kind === "ranges") state.model[announced] = state.model["service.2.above"] || "5";
    else state.model[path] = kind;
  };
  const row = choice(path, "They are told", prefix ? { "": "As all others", ...INFORMATION } : INFORMATION, told, choose);
  return told === "ranges" ? [row, field(announced)] : [row];
}

export function customers() {
  const costs = ["waitingCost", "price", "abandonAfter"].map((key) => field(key));
  return group("Customers", [field("arrivalRate"), ...reward(""), ...costs, ...information("")]);
}

/**
 * A group for each item of a list, and a button that adds one. The first click adds two, since one alone changes nothing.
 * @param {string} list
 * @param {string} noun
 * @param {(prefix: string) => HTMLElement[]} controls
 * @param {(number: number) => Record<string, string>} fresh the values of a new item
 */
function items(list, noun, controls, fresh) {
  const count = itemCount(list);
  const add = () => {
    for (const number of count === 0 ? [1, 2] : [count + 1]) {
      Object.entries(fresh(number)).forEach(([key, text]) => (state.model[`${list}.${number}.${key}`] = text));
    }
    after.reshape();
  };
  const item = (/** @type {number} */ number) => {
    const remove = () => {
      removeItem(list, number);
      after.reshape();
      byId(`add-${list}`).focus();
    };
    const removal = button(`Remove ${noun.toLowerCase()} ${number}`, remove, { id: `remove-${list}.${number}` });
    return group(`${noun} ${number}`, [...controls(`${list}.${number}.`), removal]);
  };
  const adding = button(count === 0 ? `Add ${noun === "Class" ? "classes" : "beliefs"}` : `Add a ${noun.toLowerCase()}`, add, { id: `add-${list}` });
  return [...Array.from({ length: count }, (_, index) => item(index + 1)), adding];
}

export function classes() {
  const informed = (/** @type {string} */ path) => {
    const knows = String(/^(true|yes|on)$/i.test(state.model[path] ?? ""));
    return choice(path, "Informed", { false: "No", true: "They know the true belief" }, knows, (value) => (state.model[path] = value));
  };
  const controls = (/** @type {string} */ prefix) => [
    ...["name", "share"].map((key) => field(prefix + key)),
    ...reward(prefix),
    ...["waitingCost", "price"].map((key) => field(prefix + key)),
    ...information(prefix),
    ...(itemCount("beliefs") > 0 ? [informed(`${prefix}informed`)] : []),
  ];
  /** @type {(number: number) => string} */
  const name = (number) => (Object.values(state.model).includes(`class ${number}`) ? name(number + 1) : `class ${number}`);
  return items("customers", "Class", controls, (number) => ({ name: name(number), share: number === 1 ? "0.5" : "rest" }));
}

export function beliefs() {
  const controls = (/** @type {string} */ prefix) => {
    const set = `${prefix}set`;
    const open = Object.keys(state.model).filter(
      (key) => state.model[key] && !isWord(key) && !/^beliefs\.|information/.test(key) && !(`${set}.${key}` in state.model),
    );
    const labels = Object.fromEntries(open.map((key) => [key, key]));
    const picker = select(labels, open[0] ?? "", () => {}, { id: `field-${set}`, class: "wide", "aria-label": "A value that it changes" });
    const add = () => {
      if (picker.value) state.model[`${set}.${picker.value}`] = state.model[picker.value] ?? "";
      after.reshape();
    };
    const error = make("p", { id: `error-${set}`, class: "error", role: "alert" });
    const another = make("div", { class: "field" }, button("Change", add, { id: `add-${set}` }), picker, error);
    return [field(`${prefix}chance`), ...under(set).map((path) => field(path)), another];
  };
  return items("beliefs", "Belief", controls, (number) => ({ chance: number === 1 ? "0.5" : "rest" }));
}

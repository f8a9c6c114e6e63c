/** @import { Offer } from "./controls.js" */
import { make } from "../frame/dom.js";
import { blank, choice, errorLine, field, flag, givenAs, item, offered, offers, removal, written } from "./controls.js";
import { split, times, weighed } from "./convert.js";
import { append, byNumber, draft, drop, freeName, has, leaveRest, numbers, removeItem, text, under } from "./draft.js";
import { REWARDS, usual } from "./keys.js";

const INFORMATION = {
  full: "Count and server",
  count: "The count alone",
  level: "The level in force",
  ranges: "A range of counts",
  none: "Nothing",
};
const SPREADS = { "": "None", uniform: "Uniform", exponential: "Exponential", gamma: "Gamma", lognormal: "Lognormal" };
/** @type {Record<string, string[]>} */
const PARTS = { uniform: ["from", "to"], exponential: ["mean"], gamma: ["mean", "cv"], lognormal: ["mean", "cv"] };

/** @param {string} prefix of the model or a class */
function rewardKey(prefix) {
  return REWARDS.find((key) => under(prefix + key).some(text)) ?? REWARDS.find((key) => under(prefix + key).length > 0);
}

/**
 * Gives a reward under another key. Money and time are converted, and one time is kept as another.
 * @param {string} prefix
 * @param {string} key
 * @param {string} other
 */
function giveAs(prefix, key, other) {
  const cost = text(`${prefix}waitingCost`) || usual(`${prefix}waitingCost`);
  for (const path of under(prefix + key)) {
    const value = text(path);
    const kept = /\.(distribution|cv)$/.test(path) || value === "none" || ![key, other].includes("reward");
    delete draft.model[path];
    draft.model[path.replace(prefix + key, prefix + other)] = kept ? value : weighed(value, key === "reward", cost, text("timeUnit"));
  }
}

/**
 * Changes the distribution of a reward, and keeps its mean.
 * @param {string} path
 * @param {string} distribution empty for one value
 */
function spread(path, distribution) {
  const [from, to] = [split(text(`${path}.from`)), split(text(`${path}.to`))];
  const middle = from.unit === to.unit ? times(from.amount + to.amount + to.unit, 0.5) : "";
  const mean = text(path) || text(`${path}.mean`) || middle;
  /** @type {Record<string, string>} */
  const parts = { mean, cv: text(`${path}.cv`) || "0.2", from: times(mean, 0.5), to: times(mean, 1.5) };
  drop(path);
  if (distribution) draft.model[`${path}.distribution`] = distribution;
  else draft.model[path] = mean;
  PARTS[distribution]?.forEach((part) => (draft.model[`${path}.${part}`] = parts[part] ?? ""));
}

/** @param {string} prefix of the model or a class */
function reward(prefix) {
  const key = rewardKey(prefix);
  if (!key) return [];
  const path = prefix + key;
  const label = givenAs(prefix, REWARDS, key, (other) => giveAs(prefix, key, other));
  if (under(path).every((each) => each === path)) return [field(path, { label, optional: true })];
  const distribution = text(`${path}.distribution`).toLowerCase();
  const parts = new Set([...(PARTS[distribution] ?? []).map((part) => `${path}.${part}`), ...under(path)]);
  parts.delete(path);
  parts.delete(`${path}.distribution`);
  return [
    make("div", { class: "field" }, make("div", { class: "line" }, label, removal(path)), errorLine(path)),
    choice(`${path}.distribution`, SPREADS, { value: distribution, choose: (other) => spread(path, other) }),
    ...[...parts].map((part) => field(part)),
  ];
}

/**
 * @param {string} prefix of the model or a class
 * @param {string} sentence
 * @returns {Offer[]}
 */
function spreadOffer(prefix, sentence) {
  const path = prefix + rewardKey(prefix);
  const say = () => {
    spread(path, "gamma");
    return `${path}.distribution`;
  };
  return has(path) && text(path) !== "none" ? [[sentence, say]] : [];
}

/** @param {string} prefix of the model or a class */
function information(prefix) {
  const path = `${prefix}information`;
  const announced = `${path}.announceAbove`;
  const value = has(announced) ? "ranges" : text(path).toLowerCase() || (prefix ? "" : "full");
  const choose = (/** @type {string} */ kind) => {
    drop(path);
    if (kind === "ranges") draft.model[announced] = text("service.2.above") || "5";
    else draft.model[path] = kind;
  };
  const list = choice(path, prefix ? { "": "As all others", ...INFORMATION } : INFORMATION, { value, choose });
  return has(announced) ? [list, field(announced)] : [list];
}

export function customers() {
  const decide = Boolean(rewardKey("")) || numbers("customers").length > 0;
  return [
    field("arrivalRate"),
    ...(decide ? reward("") : [make("p", { class: "hint" }, "Everyone joins who finds room.")]),
    ...written("", ["abandonAfter", "waitingCost", "price"]),
    ...(decide || under("information").length > 0 ? information("") : []),
  ];
}

function addClass() {
  leaveRest("customers", "share");
  return `${append("customers", { name: freeName("customers", "class"), share: numbers("customers").length > 0 ? "rest" : "0.5" })}name`;
}

/** @returns {Offer[]} */
export function customerOffers() {
  const twoClasses = () => [addClass(), addClass()][0] ?? "";
  return [
    ...(rewardKey("") ? [] : blank("Customers stay away if the wait looks too long", "acceptedWait")),
    ...blank("Callers hang up, or customers leave the line", "abandonAfter"),
    ...spreadOffer("", "Some customers accept more than others"),
    ...(numbers("customers").length > 0 ? [] : [/** @type {Offer} */ (["There are several kinds of customer", twoClasses])]),
    ...blank("Customers pay a price", "price"),
    ...blank("Time has a cost to customers", "waitingCost"),
  ];
}

/** @param {number} number */
function customerClass(number) {
  const prefix = `customers.${number}.`;
  const ownReward = () => {
    const key = rewardKey("") ?? "patience";
    if (!rewardKey("")) draft.model[prefix + key] = "";
    under(key).forEach((path) => (draft.model[prefix + path] = text(path)));
    return has(prefix + key) ? prefix + key : `${prefix}${key}.distribution`;
  };
  const told = under(`${prefix}information`).length > 0;
  const more = [
    ...(rewardKey(prefix) ? spreadOffer(prefix, "Some of them accept more than others") : [/** @type {Offer} */ (["They have their own patience or reward", ownReward])]),
    ...blank("They pay their own price", `${prefix}price`),
    ...blank("Time has its own cost to them", `${prefix}waitingCost`),
    ...(told ? [] : blank("They are told something else", `${prefix}information`)),
    ...(numbers("beliefs").length > 0 ? blank("They know which belief is true", `${prefix}informed`) : []),
  ];
  const controls = [
    field(`${prefix}name`, { follow: (old) => byNumber("customers", old, number) }),
    field(`${prefix}share`),
    ...reward(prefix),
    ...written(prefix, ["waitingCost", "price"]),
    ...(told ? information(prefix) : []),
    ...(has(`${prefix}informed`) ? [flag(`${prefix}informed`)] : []),
    ...offers(`customers.${number}`, `More about class ${number}`, { "": more }),
  ];
  return item(`customers.${number}`, controls, () => {
    removeItem("customers", number);
    leaveRest("customers", "share");
  });
}

export function classes() {
  const all = numbers("customers").map(customerClass);
  return all.length > 0 ? [...all, offered(["Add a class", addClass], "add-customers")] : [];
}

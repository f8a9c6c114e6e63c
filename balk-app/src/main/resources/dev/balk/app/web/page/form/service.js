/** @import { Offer } from "./controls.js" */
import { make } from "../frame/dom.js";
import { blank, errorLine, field, givenAs, item, offered, offers, written } from "./controls.js";
import { inverse, split } from "./convert.js";
import { append, draft, drop, has, numbers, removeItem, text, under } from "./draft.js";
import { usual } from "./keys.js";

/** @type {[key: string, sentence: string][]} */
const OF_ANY_LEVEL = [
  ["batch", "Customers are served in batches"],
  ["cost", "It costs money to run"],
];
/** @type {[key: string, sentence: string][]} */
const OF_A_CALLED_LEVEL = [
  ["startup", "Capacity takes time to start"],
  ["until", "Capacity stays on until the queue is short"],
  ["cooldown", "Capacity takes time to stop"],
];

/**
 * A level's speed, as a rate or a time. It is left out while nobody serves.
 * @param {string} prefix
 */
function speed(prefix) {
  const timed = has(`${prefix}serviceTime`) || (!has(`${prefix}rate`) && usual(`${prefix}serviceTime`) !== "");
  const key = timed ? "serviceTime" : "rate";
  const swap = (/** @type {string} */ other) => {
    draft.model[prefix + other] = inverse(text(prefix + key), !timed);
    delete draft.model[prefix + key];
  };
  const row = field(prefix + key, { label: givenAs(prefix, ["rate", "serviceTime"], key, swap) });
  const follow = () => row.toggleAttribute("hidden", !text(prefix + key) && (text(`${prefix}servers`) || usual(`${prefix}servers`)) === "0");
  draft.followers.push(follow);
  follow();
  return row;
}

/**
 * Adds a level that is as the one before, and gives the prefix of its keys.
 * @param {string} list
 */
function addLevel(list) {
  const last = numbers(list).at(-1);
  if (!last) return append(list, { rate: "" });
  const prefix = `${list}.${last}.`;
  const start = Number(text(`${prefix}above`)) || Number(text(`${prefix}servers`)) || 0;
  return append(list, { above: String(start + 5) });
}

/**
 * @param {string} list
 * @returns {Offer}
 */
function anotherLevel(list) {
  return ["More capacity comes when the queue is long", () => addLevel(list) + (numbers(list).length > 1 ? "above" : "rate")];
}

/**
 * The levels of the model or of a mode. One alone needs no heading.
 * @param {string} list
 */
export function levels(list) {
  // A model that has no service yet gets a blank one, unless its modes serve.
  const all = list === "service" && numbers(list).length + numbers("modes").length === 0 ? [1] : numbers(list);
  const drawn = all.flatMap((number, index) => {
    const path = `${list}.${number}`;
    const prefix = `${path}.`;
    const controls = [
      ...(index > 0 ? [field(`${prefix}above`)] : written(prefix, ["above"])),
      speed(prefix),
      field(`${prefix}servers`),
      ...written(prefix, ["batch", "cost", "until", "startup", "cooldown"]),
    ];
    if (all.length === 1) return /** @type {HTMLElement[]} */ ([errorLine(path), ...controls]);
    const more = [...(index > 0 && list === "service" ? OF_A_CALLED_LEVEL : []), ...OF_ANY_LEVEL].flatMap(([key, sentence]) => blank(sentence, prefix + key));
    return [item(path, [...controls, ...offers(path, `More about level ${number}`, { "": more })], index > 0 ? () => removeItem(list, number) : undefined)];
  });
  return [errorLine(list), ...drawn, ...(all.length > 1 ? [offered(["Add a level", anotherLevel(list)[1]], `add-${list}`)] : [])];
}

/**
 * What can be said of a service's only level, which has no list of its own.
 * @param {string} list
 */
export function loneLevelOffers(list) {
  const [only, second] = numbers(list);
  return only && !second ? [anotherLevel(list), ...OF_ANY_LEVEL.flatMap(([key, sentence]) => blank(sentence, `${list}.${only}.${key}`))] : [];
}

/** @param {string} path */
function parameter(path) {
  const name = make("input", { type: "text", id: `name-${path}`, class: "either", "aria-label": "Name in the formula", spellcheck: "false", autocapitalize: "off" });
  const old = (name.value = path.slice("parameters.".length));
  const form = draft.followers;
  name.addEventListener("change", () => {
    const fresh = name.value.trim();
    if (form !== draft.followers) return;
    if (!/^[\p{L}_][\p{L}\d_]*$/u.test(fresh) || has(`parameters.${fresh}`)) {
      name.value = old;
      document.getElementById(`error-${path}`)?.replaceChildren("Give it a name of its own, with letters and digits, like a or mu0.");
      return;
    }
    const mention = new RegExp(`(?<![\\p{L}\\d_.])${old.replace(/[^\p{L}\d_]/gu, "")}(?![\\p{L}\\d_(])`, "gu");
    const renamed = Object.entries(draft.model).map(([key, value]) => [
      key === path || key.endsWith(`.set.${path}`) || key.endsWith(`.set.${old}`) ? key.slice(0, -old.length) + fresh : key,
      /service\.\d+\.rate$/.test(key) ? value.replace(mention, fresh) : value,
    ]);
    draft.model = Object.fromEntries(renamed);
    draft.reshaped(`field-parameters.${fresh}`);
  });
  return field(path, { label: name, optional: true });
}

function addParameter() {
  const formulas = Object.keys(draft.model).filter((path) => /service\.\d+\.rate$/.test(path) && Number.isNaN(split(text(path), true).amount));
  const used = formulas.flatMap((path) => text(path).replace(/\bper .*/, "").match(/(?<![\p{L}\d_.])\p{L}[\p{L}\d_]*(?![\p{L}\d_]|\s*\()/gu) ?? []);
  const name = [...used.filter((word) => !["n", "e", "pi"].includes(word)), ..."abcdfghjkpqruvwxyz"].find((word) => !has(`parameters.${word}`)) ?? `a${under("parameters").length}`;
  draft.model[`parameters.${name}`] = "1";
  return `parameters.${name}`;
}

export function parameters() {
  const hint = make("p", { class: "hint" }, "A service rate can be a formula such as a + log(n), where n is the number in the system.");
  return under("parameters").length > 0 ? [hint, ...under("parameters").map(parameter), offered(["Add a named number", addParameter], "add-parameters")] : [];
}

export function service() {
  return [...(has("service") ? [field("service", { optional: true })] : levels("service")), ...written("", ["room", "stock", "holdingCost"])];
}

export function costs() {
  return written("", ["capacityCost", "switchCost"]);
}

/** @returns {Offer[]} */
export function serviceOffers() {
  const ofLastLevel = (/** @type {[string, string]} */ [key, sentence]) => {
    const say = () => {
      if (numbers("service").length < 2) addLevel("service");
      const path = `service.${numbers("service").at(-1)}.${key}`;
      draft.model[path] = "";
      return path;
    };
    const said = numbers("service").length === 0 || has(`service.${numbers("service").at(-1)}.${key}`);
    return said ? [] : [/** @type {Offer} */ ([sentence, say])];
  };
  const shared = () => {
    drop("service");
    return `${addLevel("service")}rate`;
  };
  return [
    ...(numbers("service").length === 0 && numbers("modes").length > 0 ? [/** @type {Offer} */ (["Modes share a service", shared])] : loneLevelOffers("service")),
    ...OF_A_CALLED_LEVEL.flatMap(ofLastLevel),
    ...blank("There is only so much room", "room"),
    ...blank("Items are made ahead, to stock", "stock"),
    ...(under("parameters").length > 0 ? [] : [/** @type {Offer} */ (["The speed is a formula, with named numbers", addParameter])]),
  ];
}

export function costOffers() {
  return [
    ...blank("Capacity costs money", "capacityCost"),
    ...blank("Calling more capacity costs money", "switchCost"),
    ...(has("stock") ? blank("Stock costs money to keep", "holdingCost") : []),
  ];
}

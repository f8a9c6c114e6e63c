import { converted } from "./convert.js";
import { button, byId, make, refill, select } from "./dom.js";
import { slider, split } from "./slider.js";
import { addLevel, isWord, levelCount, removeLevel, state } from "./state.js";

const ANNOUNCED = "information.announceAbove";

/** @type {Record<string, string>} */
const LABELS = {
  name: "Name",
  timeUnit: "Unit of time",
  arrivalRate: "Arrival rate",
  reward: "Reward",
  patience: "Patience",
  waitingCost: "Waiting cost",
  price: "Price",
  capacityCost: "Capacity cost",
  switchCost: "Switch cost",
  above: "In force above",
  rate: "Rate",
  serviceTime: "Service time",
  servers: "Servers",
  cost: "Cost",
  batch: "Batch",
  until: "Stays until",
  startup: "Start-up time",
  cooldown: "Cool-down time",
  room: "Room",
  stock: "Stock",
  holdingCost: "Holding cost",
  shownAs: "Shown as",
  from: "From",
  to: "To",
  atMost: "While at most",
  time: "Mean time",
  afterService: "Chance after a service",
  evicts: "Evicts",
  announceAbove: "Above counts",
};
const INFORMATION = {
  full: "The count and the server",
  count: "The count alone",
  none: "Nothing",
  level: "The level in force",
  ranges: "A range of counts",
};
const POSITIVE = ["arrivalRate", "waitingCost", "rate", "serviceTime", "servers", "above", "batch", "room", "time", "afterService"];
const WHOLE = ["above", "servers", "batch", "until", "room", "stock", "atMost"];
const INHERITED = /^(.*service\.)(\d+)\.(rate|serviceTime|servers|cost|batch)$/;

/** @type {() => void} */
let changed = () => {};

/** @param {() => void} listener is told of each change to the model */
export function watchForm(listener) {
  changed = listener;
}

function reshaped() {
  showForm();
  changed();
}

/**
 * The text in force for a key that is left blank: an earlier level's, or the default.
 * @param {string} path
 * @returns {string}
 */
function usual(path) {
  const [, service, level, key] = INHERITED.exec(path) ?? [];
  if (Number(level) > 1) {
    const earlier = `${service}${Number(level) - 1}.${key}`;
    return state.model[earlier] || usual(earlier);
  }
  const part = path.split(".").at(-1) ?? path;
  if (["waitingCost", "servers", "batch"].includes(part)) return "1";
  return /price|cost/i.test(part) ? "0" : "";
}

/**
 * @param {string} path
 * @param {HTMLElement} [choice] stands in place of the label
 */
function field(path, choice) {
  const key = path.split(".").at(-1) ?? path;
  const label = key === "above" && path.startsWith("switches.") ? "While above" : (LABELS[key] ?? key);
  const words = isWord(path) || key === "announceAbove";
  const box = make("input", { type: "text", id: `field-${path}`, "aria-describedby": `error-${path}`, spellcheck: "false" });
  box.value = state.model[path] ?? "";
  box.placeholder = usual(path);
  box.classList.toggle("wide", words);
  if (choice) box.ariaLabel = label;
  const edited = () => {
    state.model[path] = box.value;
    document.querySelectorAll("#model input[type=text]").forEach((other) => other.setAttribute("placeholder", usual(other.id.slice("field-".length))));
    changed();
  };
  box.addEventListener("input", edited);
  const kind = {
    whole: WHOLE.includes(key),
    positive: POSITIVE.includes(key),
    rate: ["arrivalRate", "rate", "waitingCost", "cost", "holdingCost"].includes(key),
    usual: () => usual(path) || "1",
    reach: () => (key === "price" ? split(state.model.reward ?? state.model.patience ?? "").amount : 0),
  };
  return make(
    "div",
    { class: "field" },
    choice ?? make("label", { for: box.id }, label),
    box,
    ...(words ? [] : [slider(box, label, kind, edited)]),
    make("p", { id: `error-${path}`, class: "error", role: "alert" }),
  );
}

/**
 * Fields for those of these keys that the model has.
 * @param {string} prefix
 * @param {string[]} keys
 */
function written(prefix, keys) {
  return keys.filter((key) => prefix + key in state.model).map((key) => field(prefix + key));
}

/** A group for each mode, each level of a mode, and each switch, with the values that it has. */
function modesAndSwitches() {
  /** @type {Map<string, HTMLElement[]>} */
  const groups = new Map();
  for (const path of Object.keys(state.model)) {
    const [, list, number, level] = /^(modes|switches)\.(\d+)\.(?:service\.(\d+)\.)?\w+$/.exec(path) ?? [];
    if (!list) continue;
    const title = `${list === "modes" ? "Mode" : "Switch"} ${number}${level ? `, service level ${level}` : ""}`;
    groups.set(title, [...(groups.get(title) ?? []), field(path)]);
  }
  return [...groups].map(([title, controls]) => group(title, controls));
}

/**
 * A field for something that can be given in two ways.
 * @param {string} prefix
 * @param {string} first
 * @param {string} second
 */
function either(prefix, first, second) {
  const blank = !(prefix + first in state.model) && usual(prefix + second) !== "";
  const key = prefix + second in state.model || blank ? second : first;
  const swap = (/** @type {string} */ other) => {
    state.model[prefix + other] = converted(key, state.model[prefix + key] ?? "", state.model.waitingCost || "1");
    delete state.model[prefix + key];
    reshaped();
  };
  const labels = Object.fromEntries([first, second].map((each) => [each, LABELS[each] ?? each]));
  return field(prefix + key, select(labels, key, swap, { id: `either-${prefix}${first}`, "aria-label": "Given as" }));
}

function information() {
  const told = ANNOUNCED in state.model ? "ranges" : (state.model.information ?? "full").toLowerCase();
  const choose = (/** @type {string} */ kind) => {
    delete state.model.information;
    delete state.model[ANNOUNCED];
    if (kind === "ranges") state.model[ANNOUNCED] = state.model["service.2.above"] || "5";
    else state.model.information = kind;
    reshaped();
  };
  const row = make(
    "div",
    { class: "field" },
    make("label", { for: "field-information" }, "They are told"),
    select(INFORMATION, told, choose, { id: "field-information", class: "wide" }),
    make("p", { id: "error-information", class: "error", role: "alert" }),
  );
  return told === "ranges" ? [row, field(ANNOUNCED)] : [row];
}

/** @param {number} number */
function level(number) {
  const prefix = `service.${number}.`;
  const remove = () => {
    removeLevel(number);
    reshaped();
    byId("add-level").focus();
  };
  const capacity = [either(prefix, "rate", "serviceTime"), field(`${prefix}servers`), field(`${prefix}cost`)];
  const above = number > 1 || `${prefix}above` in state.model ? [field(`${prefix}above`)] : [];
  const removal = number > 1 ? [button(`Remove level ${number}`, remove, { id: `remove-${number}` })] : [];
  return group(`Service level ${number}`, [...above, ...capacity, ...written(prefix, ["batch", "until", "startup", "cooldown"]), ...removal]);
}

/**
 * @param {string} title
 * @param {HTMLElement[]} controls
 */
function group(title, controls) {
  return make("fieldset", {}, make("legend", {}, title), ...controls);
}

export function showForm() {
  const add = () => {
    addLevel();
    reshaped();
    byId(`field-service.${levelCount()}.${levelCount() > 1 ? "above" : "rate"}`).focus();
  };
  refill(byId("model"), [
    make("p", { id: "error-model", class: "error", role: "alert" }),
    group("Customers", [field("arrivalRate"), either("", "reward", "patience"), field("waitingCost"), field("price"), ...information()]),
    ...Array.from({ length: levelCount() }, (_, index) => level(index + 1)),
    button("Add a level", add, { id: "add-level" }),
    ...modesAndSwitches(),
    group("More", [...written("", ["room", "stock", "holdingCost"]), field("capacityCost"), field("switchCost"), field("timeUnit"), field("name")]),
  ]);
}

/**
 * Shows a refusal beside its field, or at the top if it has none. Without one, it clears the last.
 * @param {import("./api.js").Refusal} [refusal]
 */
export function showError(refusal) {
  const path = refusal?.field ?? "";
  const beside = [path, path.replace(/reward$/, "patience").replace(/rate$/, "serviceTime")]
    .map((key) => document.getElementById(`error-${key}`))
    .find(Boolean);
  const place = refusal && (beside ?? byId("error-model"));
  for (const error of document.querySelectorAll("#model .error")) {
    error.textContent = error === place ? (refusal?.message ?? "") : "";
    document.getElementById(error.id.replace("error", "field"))?.setAttribute("aria-invalid", String(error === place));
  }
}

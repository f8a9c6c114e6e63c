import { converted } from "./convert.js";
import { beliefs, classes, customers } from "./customers.js";
import { button, byId, make, refill, select } from "../frame/dom.js";
import { after, field, group, LABELS, usual, written } from "./fields.js";
import { state } from "../frame/state.js";
import { addLevel, levelCount, removeItem } from "./paths.js";

/** @param {() => void} listener is told of each change to the model */
export function watchForm(listener) {
  after.edit = listener;
  after.reshape = () => {
    showForm();
    listener();
  };
}

/** The named numbers that formulas use, if there are any. */
function parameters() {
  const paths = Object.keys(state.model).filter((path) => path.startsWith("parameters."));
  return paths.length > 0 ? [group("Parameters", paths.map((path) => field(path)))] : [];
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
    state.model[prefix + other] = converted(key, state.model[prefix + key] ?? "", "1");
    delete state.model[prefix + key];
    after.reshape();
  };
  const labels = Object.fromEntries([first, second].map((each) => [each, LABELS[each] ?? each]));
  return field(prefix + key, select(labels, key, swap, { id: `either-${prefix}${first}`, "aria-label": "Given as" }));
}

/** @param {number} number */
function level(number) {
  const prefix = `service.${number}.`;
  const remove = () => {
    removeItem("service", number);
    after.reshape();
    byId("add-level").focus();
  };
  const capacity = [either(prefix, "rate", "serviceTime"), field(`${prefix}servers`), field(`${prefix}cost`)];
  const above = number > 1 || `${prefix}above` in state.model ? [field(`${prefix}above`)] : [];
  const removal = number > 1 ? [button(`Remove level ${number}`, remove, { id: `remove-${number}` })] : [];
  return group(`Service level ${number}`, [...above, ...capacity, ...written(prefix, ["batch", "until", "startup", "cooldown"]), ...removal]);
}

export function showForm() {
  const add = () => {
    addLevel();
    after.reshape();
    byId(`field-service.${levelCount()}.${levelCount() > 1 ? "above" : "rate"}`).focus();
  };
  refill(byId("model"), [
    make("p", { id: "error-model", class: "error", role: "alert" }),
    customers(),
    ...classes(),
    ...Array.from({ length: levelCount() }, (_, index) => level(index + 1)),
    button("Add a level", add, { id: "add-level" }),
    ...parameters(),
    ...modesAndSwitches(),
    ...beliefs(),
    group("More", [...written("", ["room", "stock", "holdingCost"]), field("capacityCost"), field("switchCost"), field("timeUnit"), field("name")]),
  ]);
}

/**
 * Shows a refusal beside its field, or at the top if it has none. Without one, it clears the last.
 * @param {import("../frame/api.js").Refusal} [refusal]
 */
export function showError(refusal) {
  const path = refusal?.field ?? "";
  const beside = [path, ...["patience", "acceptedWait", "reward.distribution"].map((key) => path.replace(/reward$/, key)), path.replace(/rate$/, "serviceTime")]
    .map((key) => document.getElementById(`error-${key}`))
    .find(Boolean);
  const place = refusal && (beside ?? byId("error-model"));
  for (const error of document.querySelectorAll("#model .error")) {
    error.textContent = error === place ? (refusal?.message ?? "") : "";
    document.getElementById(error.id.replace("error", "field"))?.setAttribute("aria-invalid", String(error === place));
  }
}

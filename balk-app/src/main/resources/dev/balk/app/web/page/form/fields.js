import { make } from "../frame/dom.js";
import { slider, split } from "./slider.js";
import { state } from "../frame/state.js";
import { isWord } from "./paths.js";

/** @type {Record<string, string>} */
export const LABELS = {
  name: "Name",
  timeUnit: "Unit of time",
  arrivalRate: "Arrival rate",
  reward: "Reward",
  patience: "Patience",
  acceptedWait: "Accepted wait",
  abandonAfter: "Give up after",
  mean: "Mean",
  cv: "Variation (cv)",
  share: "Share",
  chance: "Chance",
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
const POSITIVE = ["arrivalRate", "waitingCost", "rate", "serviceTime", "servers", "above", "batch", "room", "time", "afterService", "abandonAfter", "mean", "cv", "share", "chance"];
const WHOLE = ["above", "servers", "batch", "until", "room", "stock", "atMost"];
const INHERITED = /^(.*service\.)(\d+)\.(rate|serviceTime|servers|cost|batch)$/;

/** What the form does when a value changes, and when it needs other fields. */
export const after = { edit: () => {}, reshape: () => {} };

/**
 * The text in force for a key that is left blank: an earlier level's, the model's, or the default.
 * @param {string} path
 * @returns {string}
 */
export function usual(path) {
  if (path.startsWith("parameters.")) return "";
  const shared = /^(?:customers\.\d+|beliefs\.\d+\.set)\.(.+)$/.exec(path)?.[1];
  if (shared) return shared === "name" ? "" : state.model[shared] || usual(shared).replace("none", "");
  const [, service, level, key] = INHERITED.exec(path) ?? [];
  if (Number(level) > 1) {
    const earlier = `${service}${Number(level) - 1}.${key}`;
    return state.model[earlier] || usual(earlier);
  }
  const part = path.split(".").at(-1) ?? path;
  if (/^(reward|patience|acceptedWait)$/.test(path)) return "none";
  if (part === "abandonAfter") return "never";
  if (["waitingCost", "servers", "batch"].includes(part)) return "1";
  return /price|cost/i.test(part) ? "0" : "";
}

/**
 * @param {string} path
 * @param {HTMLElement} [choice] stands in place of the label
 */
export function field(path, choice) {
  const last = path.split(".").at(-1) ?? path;
  // A parameter may have the name of any key.
  const parameter = path.startsWith("parameters.");
  const key = parameter ? "" : last;
  const believed = /^beliefs\.\d+\.set\.(.+)$/.exec(path)?.[1];
  const label = believed ?? (parameter ? last : key === "above" && path.startsWith("switches.") ? "While above" : (LABELS[key] ?? key));
  const formula = key === "rate" && Boolean(state.model[path]) && !Number.isFinite(split(state.model[path] ?? "", true).amount);
  const words = formula || isWord(path) || key === "announceAbove" || /^[[{]/.test(state.model[path] ?? "");
  const box = make("input", { type: "text", id: `field-${path}`, "aria-describedby": `error-${path}`, spellcheck: "false" });
  box.value = state.model[path] ?? "";
  box.placeholder = usual(path);
  box.classList.toggle("wide", words);
  if (choice) box.ariaLabel = label;
  const edited = () => {
    state.model[path] = box.value;
    document.querySelectorAll("#model input[type=text]").forEach((other) => other.setAttribute("placeholder", usual(other.id.slice("field-".length))));
    after.edit();
  };
  box.addEventListener("input", edited);
  const kind = {
    whole: WHOLE.includes(key),
    positive: POSITIVE.includes(key),
    rate: ["arrivalRate", "rate", "waitingCost", "cost", "holdingCost"].includes(key),
    usual: () => usual(path).replace(/never|none/, "") || "1",
    top: ["share", "chance"].includes(key) ? 1 : undefined,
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
export function written(prefix, keys) {
  return keys.filter((key) => prefix + key in state.model).map((key) => field(prefix + key));
}

/**
 * @param {string} title
 * @param {HTMLElement[]} controls
 */
export function group(title, controls) {
  return make("fieldset", {}, make("legend", {}, title), ...controls);
}

/**
 * A value's name in the form's words, for use away from its field.
 * @param {string} path
 */
export function labelOf(path) {
  const last = path.split(".").at(-1) ?? path;
  const level = /^service\.(\d+)\./.exec(path)?.[1];
  return level ? `${LABELS[last] ?? last}, level ${level}` : (LABELS[path] ?? path);
}

/**
 * A message of the server's, with the model's keys in the form's words.
 * @param {string} message
 */
export function inWords(message) {
  return message;
}

import { target, text } from "./draft.js";

/**
 * @typedef {object} Key
 * @property {string} label
 * @property {string} [noun] for a sentence, in which the label would not do
 * @property {"rate" | "time" | "number" | "count" | "part" | "word"} kind
 * @property {boolean} [positive] whether its slider stops short of 0
 * @property {string} [usual] what holds while it is blank
 * @property {string} [hint]
 */

/**
 * The keys in the order of a file. One that means something else in a list has that list before it.
 * @type {Record<string, Key>}
 */
export const KEYS = {
  name: { label: "Name", kind: "word" },
  timeUnit: { label: "Unit of time", kind: "word", hint: "Results are in it, and so are values without a unit." },
  share: { label: "Share of arrivals", kind: "part", positive: true },
  chance: { label: "Chance", kind: "part", positive: true },
  day: { label: "Day", kind: "word" },
  "periods.from": { label: "Start", kind: "word" },
  arrivalRate: { label: "Arrival rate", kind: "rate", positive: true },
  reward: { label: "Reward", kind: "number", usual: "none", hint: "What being served is worth to a customer." },
  patience: { label: "Patience", kind: "time", usual: "none", hint: "The longest expected stay for which they join." },
  acceptedWait: { label: "Accepted wait", kind: "time", usual: "none", hint: "The longest expected wait for which they join." },
  distribution: { label: "Spread", kind: "word" },
  mean: { label: "Mean", kind: "number", positive: true },
  cv: { label: "Variation (cv)", kind: "number", positive: true, hint: "The standard deviation over the mean." },
  from: { label: "Lowest value", kind: "number" },
  to: { label: "Highest value", kind: "number", positive: true },
  abandonAfter: { label: "Mean time to give up", kind: "time", positive: true, usual: "never", hint: "How long those in the line hold on, on average." },
  waitingCost: { label: "Waiting cost", kind: "rate", positive: true, usual: "1", hint: "What time in the system costs a customer." },
  price: { label: "Price", kind: "number", usual: "0" },
  information: { label: "They are told", noun: "Information", kind: "word" },
  announceAbove: { label: "Counts announced", kind: "word", hint: "With 9, 23 they hear: up to 9, up to 23, or more." },
  informed: { label: "They know the truth", noun: "Knowledge of the truth", kind: "word" },
  parameters: { label: "Named numbers", kind: "word" },
  service: { label: "Service", kind: "rate" },
  above: { label: "Switch point", kind: "count", hint: "Called when more than this many are in the system." },
  rate: { label: "Service rate", kind: "rate", positive: true },
  serviceTime: { label: "Service time", kind: "time", positive: true },
  servers: { label: "Servers", noun: "Number of servers", kind: "count", usual: "1" },
  cost: { label: "Running cost", kind: "rate", usual: "0" },
  batch: { label: "Batch size", kind: "count", positive: true, usual: "1", hint: "The most that one service takes, or “all”." },
  until: { label: "Switch-back point", kind: "count", hint: "The level stays until only this many are left." },
  startup: { label: "Start-up time", kind: "time", usual: "0", hint: "From the call until it serves, on average." },
  cooldown: { label: "Cool-down time", kind: "time", usual: "0", hint: "How long it goes on once it is not needed, on average." },
  capacityCost: { label: "Capacity cost", kind: "number", usual: "0", hint: "For each service that the servers on duty could give." },
  switchCost: { label: "Cost of a switch", kind: "number", usual: "0", hint: "Paid each time a higher level is called." },
  room: { label: "Room in the system", kind: "count", positive: true, usual: "no limit", hint: "The most that it holds, with those in service." },
  stock: { label: "Most items in stock", kind: "count", usual: "0" },
  holdingCost: { label: "Holding cost", kind: "rate", usual: "0", hint: "For each item in stock." },
  shownAs: { label: "Name shown", kind: "word", hint: "Modes shown under one name look alike to customers." },
  "switches.from": { label: "Starting mode", kind: "word" },
  "switches.to": { label: "Next mode", kind: "word" },
  "switches.above": { label: "Lower limit", kind: "count", hint: "Only with more than this many in the system." },
  atMost: { label: "Upper limit", kind: "count", hint: "Only with at most this many in the system." },
  "switches.rate": { label: "Rate", kind: "rate", positive: true },
  time: { label: "Mean time", kind: "time", positive: true },
  afterService: { label: "Chance after a service", kind: "part", positive: true },
  evicts: { label: "It sends everyone away", noun: "Sending away", kind: "word" },
  modes: { label: "Modes", kind: "word" },
  switches: { label: "Switches", kind: "word" },
  customers: { label: "Classes", kind: "word" },
  beliefs: { label: "Beliefs", kind: "word" },
  periods: { label: "Periods", kind: "word" },
  closes: { label: "Closing time", kind: "word" },
};

export const REWARDS = ["reward", "patience", "acceptedWait"];
/** @type {Record<string, string>} */
export const ITEMS = { service: "level", modes: "mode", switches: "switch", customers: "class", beliefs: "belief", periods: "period" };

const INHERITED = /^(.*service\.)(\d+)\.(rate|serviceTime|servers|cost|batch)$/;

/**
 * @param {string} given
 * @returns {Key}
 */
export function keyOf(given) {
  const path = target(given);
  const parts = path.split(".");
  const last = parts.at(-1) ?? "";
  // A parameter may have the name of any key.
  if (parts[0] === "parameters" && parts.length > 1) return { label: last, noun: `Named number ${last}`, kind: "number" };
  if (parts.at(-2) === "announceAbove") return { label: `Announced count ${last}`, kind: "count" };
  const name = [`${parts[0]}.${last}`, last].find((each) => Object.hasOwn(KEYS, each));
  const key = KEYS[name ?? ""] ?? { label: last, kind: "number" };
  return /(patience|acceptedWait)\.(mean|from|to)$/.test(path) ? { ...key, kind: "time" } : key;
}

/**
 * What holds for a key that is left blank: the model's value, an earlier level's, or the default.
 * @param {string} path
 * @returns {string}
 */
export function usual(path) {
  const shared = /^customers\.\d+\.(?!name)(.+)$|^(?:modes|periods)\.\d+\.(arrivalRate)$/.exec(path)?.slice(1).join("") ?? target(path);
  if (shared !== path) return text(shared) || usual(shared);
  const [, service, level, key] = INHERITED.exec(path) ?? [];
  if (Number(level) > 1) {
    const before = `${service}${Number(level) - 1}.`;
    const alternative = key === "rate" ? "serviceTime" : key === "serviceTime" ? "rate" : "";
    return text(before + key) || (text(before + alternative) ? "" : usual(before + key));
  }
  if (path.endsWith(".until")) return text(path.replace(/until$/, "above"));
  if (path.endsWith(".shownAs")) return text(path.replace(/shownAs$/, "name"));
  return keyOf(path).usual ?? "";
}

const QUANTITY = /^\s*([\d.]+(?:e[-+]?\d+)?)(?:\s*(?:\/|per)\s*([\d.]+))?\s*(?:\/|per\s)?\s*([a-zµ]*)\s*$/i;
/** @type {[RegExp, number][]} */
const SECONDS = [
  [/^(ns|nanoseconds?)$/i, 1e-9],
  [/^([uµ]s|microseconds?)$/i, 1e-6],
  [/^(ms|milliseconds?)$/i, 1e-3],
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(m|mins?|minutes?)$/i, 60],
  [/^(h|hrs?|hours?)$/i, 3600],
  [/^(d|days?)$/i, 86_400],
  [/^(wk|weeks?)$/i, 604_800],
];

/** @param {string} unit */
const seconds = (unit) => SECONDS.find(([name]) => name.test(unit))?.[1] ?? NaN;

/**
 * A written value as a fraction and a unit of time, if it is that simple.
 * @param {string} text
 */
function read(text) {
  const parts = QUANTITY.exec(text);
  if (!parts || (parts[3] && !seconds(parts[3]))) return undefined;
  return { over: Number(parts[1]), under: Number(parts[2] ?? 1), unit: parts[3] ?? "" };
}

/**
 * A fraction stays one unless it is a short decimal, since rounding could break a tie.
 * @param {number} over
 * @param {number} under
 * @param {string} unit
 */
function write(over, under, unit) {
  const tidy = (/** @type {number} */ value) => Number(value.toPrecision(14));
  const short = Number((over / under).toPrecision(6));
  if (!Number.isFinite(short)) return "";
  return (tidy(over / under) === short ? String(short) : `${tidy(over)}/${tidy(under)}`) + unit;
}

/**
 * A rate as a mean time, or a mean time as a rate. It is blank for a text that is not that simple.
 * @param {string} text
 * @param {boolean} isRate
 */
export function inverse(text, isRate) {
  const value = read(text);
  return value ? write(value.under, value.over, value.unit && (isRate ? " " : "/") + value.unit) : "";
}

/**
 * The patience that a reward stands for, or the reward that a patience does. It is blank where that is not sure.
 * @param {string} text
 * @param {boolean} isReward
 * @param {string} waitingCost
 * @param {string} timeUnit
 */
export function weighed(text, isReward, waitingCost, timeUnit) {
  const [value, cost] = [read(text), read(waitingCost)];
  if (!value || !cost) return "";
  if (isReward) return write(value.over * cost.under, value.under * cost.over, cost.unit && ` ${cost.unit}`);
  const [own, per] = [seconds(value.unit || timeUnit), seconds(cost.unit || timeUnit || value.unit)];
  const [over, under] = own === per || !(own || per) ? [1, 1] : own > per ? [own / per, 1] : [1, per / own];
  return write(value.over * cost.over * over, value.under * cost.under * under, "");
}

/**
 * The number that a text starts with, and the unit after it.
 * @param {string} text
 * @param {boolean} [rate] whether 100/30min is 100 in each 30 minutes, and not a fraction of a minute
 */
export function split(text, rate) {
  const parts = /^\s*([-+]?[\d.]+(?:e[-+]?\d+)?)(?:\/([\d.]+))?((?:\s*(?:\/|per)[\d./ ]*|\s*)([a-zµ]+))?\s*$/i.exec(text);
  if (!parts || (parts[4] && !seconds(parts[4]))) return { amount: NaN, unit: "" };
  if (rate && parts[2] && /^\s*(?!per)[a-zµ]/i.test(parts[3] ?? "")) return { amount: Number(parts[1]), unit: `/${parts[2]}${parts[3]}` };
  return { amount: Number(parts[1]) / Number(parts[2] ?? 1), unit: parts[3] ?? "" };
}

/**
 * A multiple of a written time, or nothing if that is no number.
 * @param {string} text
 * @param {number} factor
 */
export function times(text, factor) {
  const { amount, unit } = split(text);
  return Number.isFinite(amount) ? Number((amount * factor).toPrecision(12)) + unit : "";
}

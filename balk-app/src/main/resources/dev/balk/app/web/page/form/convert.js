const QUANTITY = /^\s*([\d.]+)(?:\s*(?:\/|per)\s*([\d.]+))?\s*(?:\/|per\s)?\s*([a-zµ]*)\s*$/i;

/**
 * A written value as a fraction and a unit of time, if it is that simple.
 * @param {string} text
 */
function read(text) {
  const parts = QUANTITY.exec(text);
  return parts ? { over: Number(parts[1]), under: Number(parts[2] ?? 1), unit: parts[3] ?? "" } : undefined;
}

/**
 * A fraction stays one unless it is a short decimal, since rounding could break a tie.
 * @param {number} over
 * @param {number} under
 */
function write(over, under) {
  const tidy = (/** @type {number} */ value) => Number(value.toPrecision(14));
  const short = Number((over / under).toPrecision(6));
  return tidy(over / under) === short ? String(short) : `${tidy(over)}/${tidy(under)}`;
}

/**
 * The text that gives the same game under a key's alternative, or nothing where that is not sure.
 * @param {string} key rate, serviceTime, reward, or a key for a time
 * @param {string} text
 * @param {string} waitingCost
 */
export function converted(key, text, waitingCost) {
  const value = read(text);
  const cost = read(waitingCost);
  if (!value || !cost || value.unit === "n") return "";
  if (key === "rate") return write(value.under, value.over) + (value.unit && ` ${value.unit}`);
  if (key === "serviceTime") return write(value.under, value.over) + (value.unit && `/${value.unit}`);
  if (key === "reward") return write(value.over * cost.under, value.under * cost.over) + (cost.unit && ` ${cost.unit}`);
  return value.unit === cost.unit ? write(value.over * cost.over, value.under * cost.under) : "";
}

import { make } from "../frame/dom.js";
import { split } from "./convert.js";
import { draft, text } from "./draft.js";
import { keyOf, usual } from "./keys.js";
import { labelOf } from "./words.js";

const MAY_BE_NONE = /^modes\.\d+\.(arrivalRate|service\.1\.rate)$/;

/** @param {number} value */
const tidy = (value) => Number(value.toPrecision(12));

/** @param {number} value */
const shown = (value) => (value !== 0 && (Math.abs(value) >= 1e6 || Math.abs(value) < 1e-3) ? tidy(value).toExponential().replace("+", "") : String(tidy(value)));

/**
 * The ends and the step that suit a value: round numbers, with the value near the middle.
 * @param {string} path
 * @param {number} amount
 */
function range(path, amount) {
  const { kind, positive } = keyOf(path);
  const reach = path.endsWith("price") ? split(text("reward") || text("patience")).amount || 0 : 0;
  const least = kind === "part" ? 1 : Math.max(2 * Math.abs(amount), reach, kind === "count" ? 10 : 0) || 10;
  const decade = 10 ** Math.floor(Math.log10(least));
  const end = tidy(decade * ([1, 1.5, 2, 3, 4, 5, 6, 8].find((round) => tidy(round * decade) >= least) ?? 10));
  const step = Math.max(kind === "count" ? 1 : 0, tidy(10 ** Math.floor(Math.log10(end / 30))));
  return { min: amount < 0 ? -end : positive && !MAY_BE_NONE.test(path) ? step : 0, max: end, step };
}

/**
 * A slider between its two ends. It changes a value's number and keeps its unit, and is off while there is no number.
 * @param {string} path
 * @param {(value: string) => void} set
 */
export function slider(path, set) {
  const { kind } = keyOf(path);
  const input = make("input", { type: "range", id: `field-${path}-slider`, "aria-label": `${labelOf(path)}, slider` });
  const [low, high] = [make("span", { "aria-hidden": "true" }), make("span", { "aria-hidden": "true" })];
  const row = make("div", { class: "slider" }, low, input, high);
  const current = () => text(path) || usual(path);
  /** @type {string | undefined} */
  let fitted;
  const fit = () => {
    const { amount } = split(current(), kind === "rate");
    fitted = current();
    input.disabled = !Number.isFinite(amount);
    input.setAttribute("aria-valuetext", fitted || "blank");
    const { min, max, step } = range(path, amount || 0);
    Object.assign(input, { min, max, step });
    input.value = String(amount || 0);
    [low.textContent, high.textContent] = input.disabled ? ["", ""] : [shown(min), shown(max)];
  };
  input.addEventListener("input", () => {
    fitted = tidy(input.valueAsNumber) + (split(current(), kind === "rate").unit || missingUnit(kind));
    input.setAttribute("aria-valuetext", fitted);
    set(fitted);
  });
  // One that is let go at its top gets room to go on.
  input.addEventListener("change", () => input.valueAsNumber >= Number(input.max) && fit());
  draft.followers.push(() => fitted === current() || fit());
  fit();
  return row;
}

/**
 * The unit that a bare number needs, in a model that has units but no unit of time.
 * @param {string} kind
 */
function missingUnit(kind) {
  const unit = text("timeUnit") ? "" : (/[a-zµ]+$/i.exec(split(text("arrivalRate"), true).unit)?.[0] ?? "");
  return unit && (kind === "time" ? ` ${unit}` : kind === "rate" ? `/${unit}` : "");
}

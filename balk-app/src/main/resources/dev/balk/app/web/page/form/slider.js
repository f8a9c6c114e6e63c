import { make } from "../frame/dom.js";

/**
 * The number that a text starts with, and the unit after it.
 * @param {string} text
 * @param {boolean} [rate] whether 100/30min is 100 in each 30 minutes, and not a fraction of a minute
 */
export function split(text, rate) {
  const parts = /^\s*([-+]?[\d.]+(?:e[-+]?\d+)?)(?:\/([\d.]+))?((?:\s*(?:\/|per)[\d./ ]*|\s*)[a-zµ][a-z ]*)?\s*$/i.exec(text);
  if (rate && parts?.[2] && /^\s*(?!per)[a-zµ]/i.test(parts[3] ?? "")) return { amount: Number(parts[1]), unit: `/${parts[2]}${parts[3]}` };
  return { amount: parts ? Number(parts[1]) / Number(parts[2] ?? 1) : NaN, unit: parts?.[3] ?? "" };
}

/**
 * A slider for a text box. It changes the number and keeps the unit. Typing a number moves its range to suit.
 * @param {HTMLInputElement} box
 * @param {string} label
 * @param {{ whole?: boolean, positive?: boolean, rate?: boolean, usual?: () => string, reach?: () => number, top?: number }} kind
 *   `usual` is the value in force while the box is blank, `reach` the least top of the range, and `top` a fixed one
 * @param {() => void} moved
 */
export function slider(box, label, kind, moved) {
  const range = make("input", { type: "range", id: `${box.id}-slider`, "aria-label": `${label} slider` });
  const current = () => split(box.value || (kind.usual?.() ?? "0"), kind.rate);
  const fit = () => {
    const { amount } = current();
    if (!Number.isFinite(amount)) return;
    const top = kind.top ?? (Math.max(2 * Math.abs(amount), kind.reach?.() || 0, kind.whole ? 10 : 0) || 10);
    const fine = 10 ** Math.floor(Math.log10(top / 50));
    const step = kind.whole ? Math.max(1, fine) : fine;
    const end = Math.ceil(top / step) * step;
    range.step = String(step);
    range.min = String(amount < 0 ? -end : kind.positive ? step : 0);
    range.max = String(end);
    range.value = String(amount);
  };
  box.addEventListener("input", fit);
  range.addEventListener("input", () => {
    // A formula has no number to move, and must not be written over.
    if (/[(*^]|\bn\b/.test(box.value)) return;
    box.value = Number(range.valueAsNumber.toPrecision(12)) + current().unit;
    moved();
  });
  fit();
  return range;
}

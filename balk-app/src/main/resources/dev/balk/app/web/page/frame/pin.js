// A scenario that is kept, to see the next beside it.
/** @import { Answer, Fields, Scene, View } from "../types.js" */
import { labelOf } from "../form/words.js";
import { described } from "../views/decisions.js";
import { byId, make } from "./dom.js";
import { changed, state } from "./state.js";

const MOST_LISTED = 8;

/**
 * The pinned model as a view shows it. It keeps its own options in the view in which it was pinned.
 * @param {Scene} present
 * @param {View} view
 * @returns {Scene | undefined}
 */
export function pinnedScene(present, view) {
  if (!state.pinned) return undefined;
  const own = state.pinned.view.ask === view.id && !view.sharesOptions;
  // The number of an equilibrium means nothing in another model.
  return { model: state.pinned.model, view: own ? state.pinned.view : { ...present.view, equilibrium: "" }, pinned: true };
}

/**
 * The keys whose values differ.
 * @param {Fields} one
 * @param {Fields} other
 */
export function differing(one, other) {
  return [...new Set([...Object.keys(one), ...Object.keys(other)])].filter((key) => (one[key] ?? "").trim() !== (other[key] ?? "").trim());
}

/**
 * An option of the present view in the words of its control.
 * @param {string} key
 * @param {string} [value]
 */
function option(key, value = "") {
  const own = described(key, value);
  if (own) return own;
  const control = document.getElementById(`view-${key}`);
  const label = control?.closest("label")?.querySelector("span")?.textContent ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const chosen = control instanceof HTMLSelectElement ? [...control.options].find((each) => each.value === value)?.text : undefined;
  return { label, text: chosen ?? (value || "as usual") };
}

/**
 * What differs between two scenes, as a line for each value.
 * @param {Scene} was
 * @param {Scene} now
 */
export function differences(was, now) {
  const values = differing(was.model, now.model).map((key) => `${labelOf(key)}: ${was.model[key] || "none"} → ${now.model[key] || "none"}`);
  const options = differing(was.view, now.view)
    .filter((key) => !["equilibrium", "equilibria", "chart", "from", "to"].includes(key))
    .map((key) => `${option(key).label}: ${option(key, was.view[key]).text} → ${option(key, now.view[key]).text}`);
  return [...options, ...values];
}

/** @param {string[]} lines */
export function differenceList(lines) {
  const shown = lines.length > MOST_LISTED ? [...lines.slice(0, MOST_LISTED - 1), `and ${lines.length - MOST_LISTED + 1} more`] : lines;
  return make("ul", { id: "differences", "aria-label": "What differs from the pinned scenario" }, ...shown.map((line) => make("li", {}, line)));
}

/**
 * An answer whose numbers also say what they are in the pinned one, where that differs.
 * @param {Answer} answer
 * @param {Answer | undefined} pinned
 */
export function compared(answer, pinned) {
  const numbers = answer.numbers.map((number) => {
    const was = pinned?.numbers.find(({ label }) => label === number.label)?.value;
    return was === undefined || was === number.value ? number : { ...number, note: [number.note, `pinned: ${was}`].filter(Boolean).join("; ") };
  });
  return { ...answer, numbers };
}

/** @param {Scene | undefined} shown the scene whose results are on the screen, which is the one that a click pins */
export function showPin(shown) {
  const pin = byId("pin");
  pin.hidden = !shown && !state.pinned;
  pin.textContent = state.pinned ? "Unpin" : "Pin to compare";
  pin.onclick = () => {
    state.pinned = state.pinned ? undefined : shown;
    changed();
  };
}

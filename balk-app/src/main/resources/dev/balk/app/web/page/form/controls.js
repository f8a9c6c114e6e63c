import { button, make, select } from "../frame/dom.js";
import { split } from "./convert.js";
import { draft, drop, has, target, text } from "./draft.js";
import { keyOf, usual } from "./keys.js";
import { slider } from "./slider.js";
import { labelOf } from "./words.js";

/**
 * Something that the user may want to say. Saying it changes the draft, and gives the path to go on at.
 * @typedef {[sentence: string, say: () => string]} Offer
 */

/** @param {string} path */
export function errorLine(path) {
  return make("p", { id: `error-${path}`, class: "error", role: "alert" });
}

/**
 * A bare number takes the unit of the value that it is typed over, so that 40 in place of 30/h is 40/h.
 * @param {string} path
 * @param {string} typed
 */
function withUnit(path, typed) {
  const { kind } = keyOf(path);
  const bare = ["rate", "time"].includes(kind) && /^[\d.,]+(e[-+]?\d+)?$/i.test(typed);
  return bare ? typed + split(text(path) || usual(path), kind === "rate").unit : typed;
}

/**
 * A box whose text is committed by Enter or by leaving it, and never while it is half typed. Escape takes it back.
 * @param {string} path
 * @param {(old: string) => void} [follow] changes what goes with the value
 */
export function box(path, follow) {
  const input = make("input", { type: "text", id: `field-${path}`, "aria-describedby": `error-${path}`, spellcheck: "false", autocapitalize: "off", enterkeyhint: "done" });
  let known = (input.value = text(path));
  input.placeholder = usual(path);
  draft.followers.push(() => {
    input.placeholder = usual(path);
    if (known !== text(path)) input.value = known = text(path);
  });
  const form = draft.followers;
  const commit = () => {
    const old = text(path);
    // A box that is taken away with its form loses the focus too.
    if (form !== draft.followers || input.value.trim() === old.trim()) return;
    draft.model[path] = input.value = withUnit(path, input.value.trim());
    follow?.(old);
    draft.edited();
  };
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) commit();
    if (event.key === "Escape") input.value = text(path);
  });
  // One that still has the focus was only left for another window.
  input.addEventListener("blur", () => document.activeElement === input || commit());
  return input;
}

/**
 * @param {string} path of what goes
 * @param {() => void} remove
 * @param {string} [label]
 */
export function removal(path, remove = () => drop(path), label = labelOf(path)) {
  const element = button("×", () => {
    const around = element.closest("details");
    remove();
    draft.reshaped(around?.querySelector("summary")?.id);
  }, { id: `remove-${path}`, class: "remove", "aria-label": `Remove: ${label}`, title: "Remove" });
  return element;
}

/**
 * A value with its label, its slider and the place for its error.
 * @param {string} path
 * @param {{ label?: HTMLElement | string, optional?: boolean, follow?: (old: string) => void }} [options]
 */
export function field(path, { label, optional, follow } = {}) {
  const key = keyOf(path);
  // What a belief changes is explained where the model has it.
  const hint = path === target(path) && key.hint;
  const input = box(path, follow);
  const unit = make("span", { class: "unit", id: `unit-${path}` });
  const showUnit = () => {
    const written = split(text(path) || usual(path), key.kind === "rate");
    const bare = path === target(path) && text("timeUnit") && Number.isFinite(written.amount) && !written.unit;
    unit.textContent = bare && key.kind === "time" ? `in ${text("timeUnit")}` : bare && key.kind === "rate" ? `per ${text("timeUnit")}` : "";
  };
  showUnit();
  draft.followers.push(showUnit);
  input.setAttribute("aria-describedby", `unit-${path} ${hint ? `hint-${path} ` : ""}error-${path}`);
  if (label instanceof HTMLElement) input.ariaLabel = key.label;
  const slid = (/** @type {string} */ value) => {
    draft.model[path] = input.value = value;
    draft.edited();
  };
  const name = label instanceof HTMLElement ? label : make("label", { for: input.id }, label ?? key.label);
  return make(
    "div",
    { class: key.kind === "word" || text(path).length > 12 ? "field wide" : "field" },
    make("div", { class: "line" }, name, unit, input, ...(optional ? [removal(path)] : [])),
    ...(key.kind === "word" ? [] : [slider(path, slid)]),
    ...(hint ? [make("p", { id: `hint-${path}`, class: "hint" }, hint)] : []),
    errorLine(path),
  );
}

/**
 * Fields for those of these keys that the model has.
 * @param {string} prefix
 * @param {string[]} keys
 */
export function written(prefix, keys) {
  return keys.filter((key) => has(prefix + key)).map((key) => field(prefix + key, { optional: true }));
}

/**
 * A field that is a list to choose from.
 * @param {string} path
 * @param {Record<string, string>} labels
 * @param {{ value?: string, label?: string, choose?: (value: string) => void }} [options]
 */
export function choice(path, labels, { value = text(path), label = keyOf(path).label, choose = (other) => (draft.model[path] = other) } = {}) {
  const id = `field-${path}`;
  const chosen = (/** @type {string} */ other) => {
    choose(other);
    draft.reshaped(id);
  };
  const list = select(labels, value, chosen, { id, "aria-describedby": `error-${path}` });
  return make("div", { class: "field wide" }, make("div", { class: "line" }, make("label", { for: id }, label), list), errorLine(path));
}

/** @param {string} path */
export function flag(path) {
  return choice(path, { "": "No", true: "Yes" }, { value: text(path).replace(/^(false|no|off)$/i, "").replace(/^(true|yes|on)$/i, "true") });
}

/**
 * The list that stands for the label of a value that can be given in several ways.
 * @param {string} prefix
 * @param {string[]} keys
 * @param {string} key the one in use
 * @param {(other: string) => void} swap
 */
export function givenAs(prefix, keys, key, swap) {
  const id = `either-${prefix}${keys[0]}`;
  const chosen = (/** @type {string} */ other) => {
    swap(other);
    draft.reshaped(id);
  };
  const labels = Object.fromEntries(keys.map((each) => [each, keyOf(prefix + each).label]));
  return select(labels, key, chosen, { id, class: "either", "aria-label": `${labelOf(prefix + key)}, given as` });
}

/**
 * An offer of a blank field, unless the model has it.
 * @param {string} sentence
 * @param {string} path
 * @returns {Offer[]}
 */
export function blank(sentence, path) {
  const say = () => {
    draft.model[path] = "";
    return path;
  };
  return has(path) ? [] : [[sentence, say]];
}

/**
 * @param {Offer} offer
 * @param {string} id
 */
export function offered([sentence, say], id) {
  return button(sentence, () => draft.reshaped(`field-${say()}`), { id, class: "offer" });
}

/**
 * A closed list of what else can be said, under headings if it has several parts.
 * @param {string} name
 * @param {string} summary
 * @param {Record<string, Offer[]>} parts
 */
export function offers(name, summary, parts) {
  const lists = Object.entries(parts).filter(([, all]) => all.length > 0).map(([heading, all], part) =>
    make("div", heading ? { role: "group", "aria-label": heading } : {},
      ...(heading ? [make("p", { "aria-hidden": "true" }, heading)] : []),
      ...all.map((offer, index) => offered(offer, `offer-${name}-${part}-${index}`))));
  return lists.length > 0 ? [make("details", { class: "offers" }, make("summary", { id: `more-${name}` }, summary), ...lists)] : [];
}

/**
 * The fields of one item of a list.
 * @param {string} path
 * @param {HTMLElement[]} controls
 * @param {() => void} [remove]
 */
export function item(path, controls, remove) {
  const title = labelOf(path.replace(/^modes\.\d+\.(?=service)/, ""));
  return make("fieldset", { class: "item" }, make("legend", {}, title), ...(remove ? [removal(path, remove)] : []), errorLine(path), ...controls);
}

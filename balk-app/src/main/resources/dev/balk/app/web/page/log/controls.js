// The controls that correct the reading of a log. Each has the id "log-KEY", and a number after that if it has several parts.
/** @import { Control, Form } from "./types.js" */
import { button, make } from "../frame/dom.js";

/**
 * A list that keeps its options in order, which an object does not do for keys that are numbers.
 * @param {string} id
 * @param {[string, string][]} options
 * @param {string} value
 * @param {(value: string) => void} action
 */
function list(id, options, value, action) {
  const known = options.some(([key]) => key === value);
  const element = make("select", { id }, ...[...options, ...(known ? [] : [[value, value]])].map(([key = "", label = ""]) => make("option", { value: key }, label)));
  element.value = value;
  element.addEventListener("change", () => action(element.value));
  return element;
}

/**
 * A box whose text counts once it is entered, with the values that it suggests.
 * @param {string} id
 * @param {string} value
 * @param {string} placeholder
 * @param {(value: string) => void} action
 * @param {string[]} [suggestions]
 */
function box(id, value, placeholder, action, suggestions = []) {
  const input = make("input", { type: "text", id, value, placeholder, spellcheck: "false", autocomplete: "off" });
  let entered = value;
  const enter = () => entered !== input.value && action((entered = input.value).trim());
  input.addEventListener("focusout", enter);
  input.addEventListener("keydown", ({ key }) => key === "Enter" && enter());
  // A suggestion that is picked is not typed, and needs no Enter.
  input.addEventListener("input", (event) => (!(event instanceof InputEvent) || event.inputType === "insertReplacementText") && enter());
  if (suggestions.length === 0) return [input];
  input.setAttribute("list", `${id}-values`);
  return [input, make("datalist", { id: `${id}-values` }, ...suggestions.map((each) => make("option", { value: each })))];
}

/**
 * @template {HTMLElement} T
 * @param {string} name
 * @param {T} element
 */
const spoken = (name, element) => Object.assign(element, { ariaLabel: name });

/**
 * @param {Form} form
 * @returns {[string, string][]}
 */
const columns = ({ reading }) => (reading.preview?.columns ?? []).map(({ handle, name }) => [handle, name]);

/**
 * @param {Control} control
 * @param {Form} form
 * @returns {[string, string][]} what can hold a role, starting with the one that Balk found
 */
function candidates({ key, found }, form) {
  const names = found.map((number) => form.reading.preview?.columns[number - 1]?.name).join(", ");
  const own = form.values(key).length > 0 ? "automatic" : names ? `${names} (found)` : form.reading.answer ? "not used" : "automatic";
  return [["", own], ...columns(form), ["none", "none"]];
}

/**
 * Conditions such as Queue=Sales, or meanings such as Aufruf=start. One counts once it has both sides.
 * @param {Control} control
 * @param {Form} form
 * @param {(id: string, sides: string[], set: (side: number, value: string) => void) => (Node | string)[]} parts
 */
function pairs({ key, label, kind }, form, parts) {
  const given = form.values(key);
  return [...given, ""].map((pair, index) => {
    const at = kind === "filter" ? pair.indexOf("=") : pair.lastIndexOf("=");
    const sides = [pair.slice(0, Math.max(at, 0)), pair.slice(at + 1)];
    const replace = (/** @type {string[]} */ others) => form.choose(key, [...given.slice(0, index), ...others, ...given.slice(index + 1)]);
    const set = (/** @type {number} */ side, /** @type {string} */ value) => {
      sides[side] = value;
      if (sides.every(Boolean)) replace([sides.join("=")]);
      else if (pair && !value) replace([]);
    };
    const remove = pair ? [button("Remove", () => replace([]), { class: "link", "aria-label": `Remove ${label} ${pair}` })] : [];
    return make("div", { class: "row" }, ...parts(`log-${key}-${index}`, sides, set), ...remove);
  });
}

/** @type {Record<"sheets" | "sum" | "filter" | "meanings", (control: Control, form: Form) => Node[]>} */
const IN_PARTS = {
  sheets({ key }, form) {
    const chosen = form.values(key);
    const ticks = (form.reading.preview?.sheets ?? chosen).map((name, index) => {
      const input = make("input", { type: "checkbox", id: `log-${key}-${index}` });
      input.checked = chosen.includes(name);
      input.addEventListener("change", () => form.choose(key, [...form.values(key).filter((each) => each !== name), ...(input.checked ? [name] : [])]));
      return make("label", { class: "tick" }, input, name);
    });
    return [make("div", { class: "row" }, ...ticks, make("span", { class: "quiet" }, chosen.length > 0 ? "" : "With none ticked, Balk finds them."))];
  },
  sum(control, form) {
    const parts = form.values(control.key)[0]?.split("+") ?? [];
    const lists = (parts[0] === "none" ? parts : [...parts, ""]).map((part, index) => {
      const set = (/** @type {string} */ value) => {
        const all = index === 0 && ["", "none"].includes(value) ? [value] : [...parts.slice(0, index), value, ...parts.slice(index + 1)];
        form.choose(control.key, [all.filter(Boolean).join("+")]);
      };
      return index === 0
        ? spoken(control.label, list(`log-${control.key}`, candidates(control, form), part, set))
        : spoken(`${control.label}, added column`, list(`log-${control.key}-${index}`, [["", "plus nothing"], ...columns(form)], part, set));
    });
    return [make("div", { class: "row" }, ...lists)];
  },
  filter: (control, form) =>
    pairs(control, form, (id, [column = "", value = ""], set) => {
      const place = make("span");
      const offer = (/** @type {string} */ handle) => {
        const values = form.reading.preview?.columns.find((each) => each.handle === handle)?.values;
        const [input, ...rest] = box(`${id}-value`, handle === column ? value : "", values?.[0] ? `as in ${values[0]}` : "", (text) => set(1, text), values);
        place.replaceChildren(...(handle && input ? ["is ", spoken("Value", input), ...rest] : []));
      };
      offer(column);
      const pick = (/** @type {string} */ handle) => {
        offer(handle);
        // The old value is not one of the new column's.
        if (column) set(1, "");
        set(0, handle);
      };
      const unset = column || id.endsWith("-0") ? "all rows" : "and…";
      return [spoken("Column", list(id, [["", unset], ...columns(form)], column, pick)), place];
    }),
  meanings: (control, form) =>
    pairs(control, form, (id, [word = "", meaning = ""], set) => {
      const events = form.reading.controls.find(({ key }) => key === "event")?.found[0] ?? 0;
      const [input, ...rest] = box(id, word, "a word", (text) => set(0, text), form.reading.preview?.columns[events - 1]?.values);
      const meanings = list(`${id}-value`, [["", "pick one"], ...control.choices], meaning, (value) => set(1, value));
      return [...(input ? [spoken("Word", input)] : []), ...rest, "means", spoken("Meaning", meanings)];
    }),
};

/**
 * @param {Control} control
 * @param {Form} form
 */
export function control(control, form) {
  const { key, label, kind } = control;
  const id = `log-${key}`;
  const value = form.values(key)[0] ?? "";
  const set = (/** @type {string} */ text) => form.choose(key, [text]);
  const asked = control.asked ? " asked" : "";
  if (kind === "tick") {
    const input = make("input", { type: "checkbox", id });
    input.checked = value !== "";
    input.addEventListener("change", () => set(input.checked ? "true" : ""));
    return make("label", { class: `tick${asked}` }, input, label);
  }
  if (kind === "text" || kind === "list" || kind === "column") {
    const inputs = kind === "text" ? box(id, value, control.example, set) : [list(id, kind === "list" ? control.choices : candidates(control, form), value, set)];
    return make("label", { class: `option${asked}` }, make("span", {}, label), ...inputs);
  }
  return make("fieldset", { class: `option${asked}` }, make("legend", {}, label), ...IN_PARTS[kind](control, form));
}

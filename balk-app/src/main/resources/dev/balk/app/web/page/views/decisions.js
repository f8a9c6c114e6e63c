// The controls that the views of decisions share.
/** @import { Answer, Fields, Scene } from "../types.js" */
import { fold } from "../frame/answer.js";
import { button, make, refill, select } from "../frame/dom.js";
import { commit, setView, state } from "../frame/state.js";

/**
 * Something that can be put on a list. An item of the list is its key and then a value.
 * @typedef {{ key: string, label: string, usual: string }} Offer
 */

/** @typedef {{ requirements: (Offer & { share: boolean })[], answeredWithin: string, decide: boolean, usual: Record<string, string> }} Promises */

/** @typedef {{ model?: Fields }} Adoptable */

// An empty option stands for the usual one, so an empty list needs a word.
const NONE = "none";
const LACKING = "Something that this model lacks";

/** @type {Map<string, (value: string) => { label: string, text: string }>} */
const wordings = new Map();

/**
 * One of these options in the words of its control, for the list of what differs from a pinned scenario.
 * @param {string} key
 * @param {string} value
 */
export function described(key, value) {
  return document.querySelector(".choices") ? wordings.get(key)?.(value) : undefined;
}

export const onPhone = () => matchMedia("(max-width: 52rem)").matches;

/**
 * A view's options. On a phone they would push the answer out of sight, so they are one click away.
 * @param {...Node} options
 */
export function question(...options) {
  const all = make("div", { class: "choices" }, ...options);
  return [onPhone() ? fold("Change the question", all) : all];
}

/**
 * One line of those.
 * @param {string} title
 * @param {HTMLElement} controls
 */
export function option(title, controls) {
  return make("div", { role: "group", "aria-label": title }, make("span", { class: "title" }, title), controls);
}

/**
 * @param {string} key
 * @param {string} label
 * @param {Record<string, string>} labels of each value, the usual one first
 */
export function list(key, label, labels) {
  const usual = Object.keys(labels)[0] ?? "";
  wordings.set(key, (value) => ({ label, text: labels[value || usual] ?? value }));
  return select(labels, state.view[key] || usual, (value) => setView({ [key]: value }), { id: `view-${key}`, "aria-label": label });
}

/**
 * @param {string} id
 * @param {string} label
 * @param {string} value
 * @param {(value: string) => void} edited
 */
export function box(id, label, value, edited) {
  const input = make("input", { type: "text", id, "aria-label": label, value, spellcheck: "false", autocomplete: "off" });
  input.addEventListener("change", () => edited(input.value.replaceAll(";", ",").trim()));
  return input;
}

/**
 * A box for a share, in which a bare number is a percentage.
 * @type {typeof box}
 */
export function percentBox(id, label, value, edited) {
  // A link may hold a share as a fraction of 1.
  const shown = value.includes("%") || !Number(value) ? value.replace(/\s*%$/, "") : String(Number((100 * Number(value)).toPrecision(12)));
  return box(id, `${label}, in percent`, shown, (text) => edited(text && `${text.replace(/\s*%$/, "")}%`));
}

/**
 * An option that holds a list, with a line for each item and a way to add one.
 * @template {Offer} T
 * @param {{ key: string, title: string, add: string, usual: string, offers: T[] }} list one offer without a key can be added many times
 * @param {(offer: T, value: string, id: string, edited: (value: string) => void) => (Node | string)[]} editor
 */
export function listOption({ key, title, add, usual, offers }, editor) {
  const split = (value = "") => (value || usual).split(";").filter((item) => item && item !== NONE);
  const inWords = (/** @type {string} */ item) => {
    const offer = offers.find((each) => item.startsWith(each.key));
    return offer ? `${offer.label} ${item.slice(offer.key.length).replace(/^(.*):(.*):(.*)$/, "from $1 to $2 step $3")}` : LACKING;
  };
  wordings.set(key, (value) => ({ label: title, text: split(value).map(inWords).join("; ") || NONE }));
  const items = split(state.view[key]);
  const element = make("div", { class: "row" });
  const save = () => setView({ [key]: items.join(";") || (usual && NONE) });
  const reshape = (/** @type {string} */ focus) => {
    show();
    /** @type {HTMLElement | null} */ (element.querySelector(`[id^="${focus}"]`) ?? element.querySelector("button"))?.focus();
    save();
  };
  const append = (/** @type {T | undefined} */ offer) => {
    if (offer) reshape(`view-${key}-${items.push(offer.key + offer.usual)}`);
  };
  const line = (/** @type {string} */ item, /** @type {number} */ i) => {
    const offer = offers.find((each) => item.startsWith(each.key));
    const edited = (/** @type {string} */ value) => {
      items[i] = offer?.key + value;
      save();
    };
    const remove = () => {
      items.splice(i, 1);
      reshape(`add-${key}`);
    };
    const label = offer?.label ?? LACKING;
    const parts = offer ? editor(offer, item.slice(offer.key.length), `view-${key}-${i + 1}`, edited) : [];
    return make("span", { class: "chip" }, make("span", {}, label), ...parts, button("×", remove, { id: `remove-${key}-${i + 1}`, "aria-label": `Remove “${label}”` }));
  };
  const adder = () => {
    const id = `add-${key}`;
    if (offers[0]?.key === "") return [button(add, () => append(offers[0]), { id })];
    const left = offers.filter((offer) => !items.some((item) => item.startsWith(offer.key)));
    const labels = { "": `${add}…`, ...Object.fromEntries(left.map((offer) => [offer.key, offer.label])) };
    return left.length > 0 ? [select(labels, "", (chosen) => append(left.find((offer) => offer.key === chosen)), { id, "aria-label": add })] : [];
  };
  const show = () => refill(element, [...items.map(line), ...adder()]);
  show();
  return option(title, element);
}

/**
 * @param {string} key
 * @param {string} title
 * @param {string} add
 * @param {Promises} choices
 */
export function requirements(key, title, add, { requirements: offers, answeredWithin, usual }) {
  wordings.set("answeredWithin", (value) => ({ label: "The time to answer in", text: value || answeredWithin }));
  return listOption({ key, title, add, usual: usual[key] ?? "", offers }, (offer, value, id, edited) => {
    if (!offer.share) return [Object.assign(box(id, offer.label, value, edited), { className: "time" })];
    const share = [percentBox(id, offer.label, value, edited), "%"];
    if (!offer.key.startsWith("serviceLevel")) return share;
    const time = box("view-answeredWithin", "The time to answer in", state.view.answeredWithin || answeredWithin, (text) => setView({ answeredWithin: text }));
    return [...share, " within", Object.assign(time, { className: "time", placeholder: answeredWithin })];
  });
}

/** @param {Promises} choices */
export function assumption({ decide }) {
  return decide ? [list("assume", "The outcome to count on", { worst: "in the worst outcome", best: "in the best outcome" })] : [];
}

/**
 * A button that makes the answer the model.
 * @param {string} label
 * @param {Answer<Adoptable>} answer
 * @param {Scene} scene
 * @param {Record<string, string>} [kept] the usual options, which would otherwise move with the model
 */
export function adopt(label, { extra: { model } }, scene, kept = {}) {
  const chosen = Object.entries(scene.view).filter(([, value]) => value);
  return model && !scene.pinned ? [button(label, () => commit(model, { ...kept, ...Object.fromEntries(chosen) }), { id: "adopt", class: "primary" })] : [];
}

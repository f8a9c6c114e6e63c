/** @import { Refusal } from "../frame/api.js" */
import { button, byId, make, refill } from "../frame/dom.js";
import { state } from "../frame/state.js";
import { beliefOffers, beliefs } from "./beliefs.js";
import { choice, errorLine, field, offers } from "./controls.js";
import { classes, customerOffers, customers } from "./customers.js";
import { draft, has } from "./draft.js";
import { REWARDS } from "./keys.js";
import { modeOffers, modes } from "./modes.js";
import { periodOffers, periods, turnTo } from "./periods.js";
import { costOffers, costs, parameters, service, serviceOffers } from "./service.js";
import { TextView } from "./text.js";
import { blamed, inWords } from "./words.js";

const UNITS = { "": "None", ns: "Nanoseconds", us: "Microseconds", ms: "Milliseconds", s: "Seconds", min: "Minutes", h: "Hours", d: "Days", wk: "Weeks" };
const ALTERNATIVES = [REWARDS, ["rate", "serviceTime", "time", "afterService"]];
/** The keys that a refusal may ask for, though the model does not have them. */
const WANTED = ["room", "waitingCost", "stock", "closes"];

/**
 * The parts of the form, of which it shows those that have fields.
 * @type {[id: string, title: string, fields: () => HTMLElement[]][]}
 */
const SECTIONS = [
  ["customers", "Customers", customers],
  ["classes", "Classes of customers", classes],
  ["service", "Service", service],
  ["parameters", "Named numbers", parameters],
  ["costs", "Costs", costs],
  ["modes", "Modes", modes],
  ["beliefs", "What customers believe", beliefs],
  ["periods", "Through the day", periods],
  ["about", "Name and unit of time", () => [field("name"), choice("timeUnit", UNITS)]],
];

const fields = make("div", { id: "fields" });
const textView = new TextView((model) => {
  draft.model = { ...model };
  send();
  drawFields();
});
const tabs = [false, true].map((asText) => button(asText ? "Text" : "Form", () => turn(asText), { id: asText ? "as-text" : "as-form", "aria-pressed": String(!asText) }));
const closed = new Set(["about"]);

let changed = () => {};
/** @type {Refusal | undefined} */
let standing;

/** Commits the draft, unless it only has more blank fields. */
function send() {
  const [old, fresh] = [Object.entries(state.model), Object.entries(draft.model)];
  if (old.every(([path, value]) => draft.model[path] === value) && fresh.every(([path, value]) => !value || path in state.model)) return;
  state.model = { ...draft.model };
  changed();
}

/**
 * Fields for the values of a link that no section has, such as a misspelt key, so that they can be taken away.
 * @param {HTMLElement[]} sections
 */
function strays(sections) {
  const drawn = new Set(sections.flatMap((section) => [...section.querySelectorAll("[id^=field-]")].map(({ id }) => id)));
  const paths = Object.keys(draft.model).filter((path) => draft.model[path] && !drawn.has(`field-${path}`) && !/^periods\.[1-9]\d*\./.test(path));
  return paths.map((path) => field(path, { label: path, optional: true }));
}

function drawFields() {
  fields.querySelectorAll("details.section").forEach((each) => (each.hasAttribute("open") ? closed.delete(each.id.slice(8)) : closed.add(each.id.slice(8))));
  draft.followers = [];
  const sections = SECTIONS.flatMap(([id, title, content]) => {
    const controls = content();
    const section = make("details", { id: `section-${id}`, class: "section" }, make("summary", { id: `title-${id}` }, title), ...controls);
    section.open = !closed.has(id);
    return controls.length > 0 ? [section] : [];
  });
  const more = offers("model", "Add to the model", {
    Customers: [...customerOffers(), ...beliefOffers()],
    Service: [...serviceOffers(), ...modeOffers()],
    Costs: costOffers(),
    "The day": periodOffers(),
  });
  refill(fields, [errorLine("model"), ...sections, ...strays(sections), ...more]);
}

/** @param {Element} element */
function uncover(element) {
  for (let around = element.closest("details"); around; around = around.parentElement?.closest("details") ?? null) {
    if (around.firstElementChild !== element) around.open = true;
  }
}

/** @param {boolean} asText */
async function turn(asText) {
  if (!asText && !(await textView.apply())) return;
  tabs.forEach((tab, index) => (tab.ariaPressed = String(Boolean(index) === asText)));
  fields.hidden = asText;
  textView.panel.hidden = !asText;
  if (asText) textView.show(state.model);
  showError(standing);
}

/** @param {() => void} listener is told of each change to the model */
export function watchForm(listener) {
  changed = listener;
  draft.edited = () => {
    draft.followers.forEach((follow) => follow());
    send();
  };
  draft.reshaped = (focus) => {
    drawFields();
    send();
    markError(false);
    const target = document.getElementById(focus ?? "") ?? byId("as-form");
    uncover(target);
    target.focus();
  };
  const bar = make("div", { class: "bar" }, make("h2", {}, "The model"), make("div", { role: "group", "aria-label": "Show the model as" }, ...tabs));
  byId("model").append(bar, fields, textView.panel);
}

/** Shows a model that came from elsewhere. */
export function showForm() {
  draft.model = { ...state.model };
  standing = undefined;
  textView.forget();
  if (fields.hidden) textView.show(state.model);
  drawFields();
}

/** @param {string} text of the file that the model was just opened from */
export function keepText(text) {
  textView.adopt(state.model, text);
}

/**
 * The line for an error in a path: its own, its alternative's, or that of the nearest thing around it.
 * @param {string} path
 * @returns {HTMLElement}
 */
function lineFor(path) {
  const parts = path.split(".");
  const last = parts.pop() ?? "";
  const keys = [last, ...(ALTERNATIVES.find((all) => all.includes(last)) ?? [])];
  const own = keys.map((key) => document.getElementById(`error-${[...parts, key].join(".")}`)).find(Boolean);
  return own ?? (parts.length > 0 ? lineFor(parts.join(".")) : byId("error-model"));
}

/** @param {boolean} fresh whether it may bring its field into sight */
function markError(fresh) {
  const message = standing?.message ?? "";
  const named = standing?.field || blamed(message);
  const path = named || (/\btimeUnit\b/.test(message) ? "timeUnit" : "");
  if (fresh && !document.getElementById(`error-${path}`) && (turnTo(path) || (WANTED.includes(path) && !has(path)))) {
    if (WANTED.includes(path)) draft.model[path] = "";
    drawFields();
  }
  const place = standing && lineFor(path);
  for (const line of fields.querySelectorAll(".error")) {
    const words = line === place ? inWords(message) : "";
    // The same words are not set again, or a screen reader would say them again.
    if (line.textContent !== words) line.textContent = words;
    const control = document.getElementById(line.id.replace("error", "field"));
    if (line === place) control?.setAttribute("aria-invalid", "true");
    else control?.removeAttribute("aria-invalid");
  }
  if (!place || !fresh) return;
  uncover(place);
  // Only the form scrolls, and not under a slider that is being moved.
  const [form, line] = [byId("model").getBoundingClientRect(), place.getBoundingClientRect()];
  const outOfSight = line.height > 0 && (line.top < form.top || line.bottom > Math.min(form.bottom, innerHeight));
  if (outOfSight && !document.activeElement?.matches("[type=range]")) byId("model").scrollBy(0, line.top - (form.top + Math.min(form.bottom, innerHeight)) / 2);
}

/**
 * Shows a refusal beside its field, or at the top if it has none. Without one, it clears the last.
 * @param {Refusal} [refusal]
 */
export function showError(refusal) {
  standing = refusal;
  if (fields.hidden) textView.refuse(refusal);
  else markError(true);
}

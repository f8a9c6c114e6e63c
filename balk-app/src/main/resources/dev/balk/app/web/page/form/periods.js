/** @import { Offer } from "./controls.js" */
import { make } from "../frame/dom.js";
import { changeable } from "./beliefs.js";
import { blank, box, choice, errorLine, offered, offers, removal, written } from "./controls.js";
import { append, draft, has, numbers, removeItem, renameItems, text, under } from "./draft.js";
import { keyOf } from "./keys.js";
import { labelOf } from "./words.js";

const MOST_ROWS = 24;
const ALWAYS = ["from", "arrivalRate"];

/** A period on the page of the table that is shown. */
let inSight = 1;

/**
 * Turns the table to the period that a path is in, and says whether it is in one.
 * @param {string} path
 */
export function turnTo(path) {
  const number = Number(/^periods\.(\d+)/.exec(path)?.[1]);
  inSight = number || inSight;
  return Boolean(number);
}

/** The periods in runs that fit a screen, each within one day. */
function pages() {
  /** @type {{ day: string, rows: number[] }[]} */
  const all = [];
  for (const number of numbers("periods")) {
    const last = all.at(-1);
    const day = text(`periods.${number}.day`) || (last?.day ?? "");
    if (last?.day === day && last.rows.length < MOST_ROWS) last.rows.push(number);
    else all.push({ day, rows: [number] });
  }
  return all;
}

/** The keys that any period has, as they follow its number. */
function columns() {
  const keys = new Set(under("periods").map((path) => path.split(".").slice(2).join(".")));
  const others = [...keys].filter((key) => key && ![...ALWAYS, "day", "closes"].includes(key));
  return [...ALWAYS, ...others, ...["closes", "day"].filter((key) => keys.has(key))];
}

/** @param {string} column */
function heading(column) {
  const path = column.replace(/^set\./, "");
  if (path === column) return keyOf(`periods.1.${column}`).label;
  return path.startsWith("service.1.") && numbers("service").length < 2 ? keyOf(path).label : labelOf(path);
}

/**
 * The minutes since midnight, for a time written like 08:30.
 * @param {string} time
 */
function minutes(time) {
  const [, hour, minute] = /^(\d\d?):(\d\d)$/.exec(time) ?? [];
  return 60 * Number(hour) + Number(minute);
}

/** @param {number} total */
function clock(total) {
  const parts = [Math.floor(total / 60) % 24, total % 60];
  return Number.isNaN(total) ? "" : parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/**
 * Adds a copy of a period after it. It starts when that one would end, or halfway to the next of its day.
 * @param {number} number
 */
function addAfter(number) {
  const start = (/** @type {number} */ each) => minutes(text(`periods.${each}.from`));
  const goesOn = has(`periods.${number + 1}.from`) && pages().filter(({ rows }) => rows.includes(number) || rows.includes(number + 1)).every(({ day }, _, both) => day === both[0]?.day);
  const gap = (/** @type {number} */ from) => (start(from + 1) - start(from) + 1440) % 1440;
  const step = goesOn ? Math.floor(gap(number) / 2) : gap(number - 1) || 60;
  const [old, fresh] = [`periods.${number}`, `periods.${number + 1}`];
  renameItems("periods", (each) => String(Number(each) + Number(Number(each) > number)));
  under(old).filter((path) => path !== `${old}.day`).forEach((path) => (draft.model[fresh + path.slice(old.length)] = text(path)));
  draft.model[`${fresh}.from`] = clock(start(number) + step);
  // The doors now close after the new period.
  const closes = has(`${old}.closes`) ? `${fresh}.closes` : "closes";
  delete draft.model[`${old}.closes`];
  if (!goesOn && text(closes) && minutes(text(closes)) === minutes(text(`${fresh}.from`))) draft.model[closes] = clock(start(number) + 2 * step);
  inSight = number + 1;
  return `${fresh}.from`;
}

/** @param {number} number */
function remove(number) {
  const [day, next] = [text(`periods.${number}.day`), `periods.${number + 1}`];
  if (day && under(next).length > 0) draft.model[`${next}.day`] ||= day;
  removeItem("periods", number);
  if (numbers("periods").length === 0) delete draft.model.closes;
  inSight = Math.max(1, number - 1);
}

/**
 * @param {number[]} rows
 * @param {string[]} keys
 */
function table(rows, keys) {
  const head = keys.map((key) => {
    const dropColumn = () => numbers("periods").forEach((number) => delete draft.model[`periods.${number}.${key}`]);
    return make("th", { scope: "col" }, heading(key), ...(ALWAYS.includes(key) ? [] : [removal(`periods.${key}`, dropColumn, `the column ${heading(key)}`)]));
  });
  const body = rows.flatMap((number) => {
    const paths = keys.map((key) => `periods.${number}.${key}`);
    const cells = paths.map((path) => make("td", {}, Object.assign(box(path), { ariaLabel: labelOf(path) })));
    const errors = make("td", { colspan: String(keys.length + 1) }, ...[`periods.${number}`, ...paths].map(errorLine));
    return [make("tr", {}, ...cells, make("td", {}, removal(`periods.${number}`, () => remove(number)))), make("tr", { class: "errors" }, errors)];
  });
  const whole = make("table", { "aria-label": "Periods" }, make("thead", {}, make("tr", {}, ...head, make("td"))), make("tbody", {}, ...body));
  return make("div", { class: "periods" }, whole);
}

export function periods() {
  const all = pages();
  const page = all.find(({ rows }) => rows.includes(inSight)) ?? all[0];
  if (!page) return written("", ["closes"]);
  const [first = 1, last = 1] = [page.rows[0], page.rows.at(-1)];
  const keys = columns();
  const from = (/** @type {number | undefined} */ number) => text(`periods.${number}.from`);
  const titles = Object.fromEntries(all.map(({ day, rows }) => [rows[0], `${day} ${from(rows[0])} to ${from(rows.at(-1))}`.trim()]));
  const column = (/** @type {string} */ sentence, /** @type {string} */ key) => (keys.includes(key) ? [] : blank(sentence, `periods.${first}.${key}`));
  const more = {
    "The day": [...blank("The doors close at the end of the day", "closes"), ...column("There is a break", "closes"), ...column("There are several days", "day")],
    "Each period has its own": changeable().filter((path) => path !== "arrivalRate").flatMap((path) => column(heading(`set.${path}`), `set.${path}`)),
  };
  return [
    ...(all.length > 1 ? [choice("periods.page", titles, { value: String(first), label: "Show", choose: (number) => (inSight = Number(number)) })] : []),
    table(page.rows, keys),
    offered(["Add a period", () => addAfter(last)], "add-periods"),
    ...written("", ["closes"]),
    ...offers("periods", "More about the periods", more),
  ];
}

/** @returns {Offer[]} */
export function periodOffers() {
  const say = () => {
    ["08:00", "09:00", "10:00"].forEach((from) => append("periods", { from, arrivalRate: text("arrivalRate") }));
    draft.model.closes ||= "11:00";
    inSight = 1;
    return "periods.1.arrivalRate";
  };
  return numbers("periods").length > 0 ? [] : [["Demand changes through the day", say]];
}

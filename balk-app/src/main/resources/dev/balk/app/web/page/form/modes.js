/** @import { Offer } from "./controls.js" */
import { make } from "../frame/dom.js";
import { blank, choice, field, flag, item, offered, offers, written } from "./controls.js";
import { inverse, times } from "./convert.js";
import { append, byNumber, draft, drop, freeName, has, numbers, removeItem, text, under } from "./draft.js";
import { levels, loneLevelOffers } from "./service.js";

const TIMINGS = { time: "After a mean time", rate: "At a rate", afterService: "After a service", "": "At once" };

const names = () => numbers("modes").map((number) => text(`modes.${number}.name`));

/** @param {string} name */
function mentions(name) {
  return under("switches").filter((path) => /\.(from|to)$/.test(path) && text(path) === name);
}

/**
 * A time to start from, on the scale of the model.
 * @param {number} services
 */
function timeOf(services) {
  const speeds = numbers("service").map((number) => text(`service.${number}.serviceTime`) || inverse(text(`service.${number}.rate`), true));
  const time = speeds.find(Boolean) || inverse(text("arrivalRate"), true) || "1";
  return times(time, services).replace(/^[\d.]+/, (amount) => String(Number(Number(amount).toPrecision(2))));
}

/**
 * Adds a mode, with a switch to it from the first and one back.
 * @param {Record<string, string>} values
 */
function addMode(values) {
  const [first = "", name = ""] = [names()[0], values.name];
  const prefix = append("modes", values);
  append("switches", { from: first, to: name, time: timeOf(100) });
  append("switches", { from: name, to: first, time: timeOf(5) });
  return `${prefix}name`;
}

/** @param {number} number */
function mode(number) {
  const prefix = `modes.${number}.`;
  const list = `${prefix}service`;
  const renamed = (/** @type {string} */ old) => {
    byNumber("modes", old, number);
    // A name that another mode has too says nothing of whose the switch is.
    const name = text(`${prefix}name`);
    if (!names().includes(old) && names().filter((each) => each === name).length === 1) mentions(old).forEach((path) => (draft.model[path] = name));
  };
  const remove = () => {
    const gone = new Set(mentions(text(`${prefix}name`)).map((path) => Number(path.split(".")[1])));
    [...gone].sort((a, b) => b - a).forEach((each) => removeItem("switches", each));
    removeItem("modes", number);
  };
  const shared = () => {
    drop(list);
    return `${prefix}name`;
  };
  const own = under(list).length > 0;
  const more = [
    ...(own ? [...loneLevelOffers(list).filter(([sentence]) => !sentence.includes("money")), /** @type {Offer} */ (["It has the model's service", shared])] : blank("It has its own service", `${list}.1.rate`)),
    ...blank("It has its own arrival rate", `${prefix}arrivalRate`),
    ...blank("It costs money to be in this mode", `${prefix}cost`),
    ...blank("Customers cannot tell it from another", `${prefix}shownAs`),
  ];
  const controls = [
    field(`${prefix}name`, { follow: renamed }),
    ...(has(list) ? [field(list)] : levels(list)),
    ...written(prefix, ["arrivalRate", "cost", "shownAs"]),
    ...offers(`modes.${number}`, `More about mode ${number}`, { "": more }),
  ];
  return item(`modes.${number}`, controls, remove);
}

/**
 * A list of the modes, which follows their names.
 * @param {string} path
 */
function end(path) {
  const row = choice(path, {});
  const follow = () => {
    const options = [...new Set([...names(), text(path)])].map((name) => new Option(name, name, false, name === text(path)));
    row.querySelector("select")?.replaceChildren(...options);
  };
  draft.followers.push(follow);
  follow();
  return row;
}

/** @param {number} number */
function modeSwitch(number) {
  const prefix = `switches.${number}.`;
  const key = Object.keys(TIMINGS).find((each) => has(prefix + each)) ?? "";
  const choose = (/** @type {string} */ other) => {
    const inverted = [key, other].includes("rate") && [key, other].includes("time") ? inverse(text(prefix + key), key === "rate") : "";
    delete draft.model[prefix + key];
    if (other) draft.model[prefix + other] = inverted || (other === "afterService" ? "0.5" : other === "time" ? timeOf(5) : inverse(timeOf(5), false));
  };
  const more = [
    ...blank("Only while the queue is long", `${prefix}above`),
    ...blank("Only while the queue is short", `${prefix}atMost`),
    ...blank("It sends everyone away unserved", `${prefix}evicts`),
  ];
  const controls = [
    end(`${prefix}from`),
    end(`${prefix}to`),
    choice(`${prefix}timing`, TIMINGS, { value: key, label: "It happens", choose }),
    ...(key ? [field(prefix + key)] : []),
    ...written(prefix, ["above", "atMost"]),
    ...(has(`${prefix}evicts`) ? [flag(`${prefix}evicts`)] : []),
    ...offers(`switches.${number}`, `More about switch ${number}`, { "": more }),
  ];
  return item(`switches.${number}`, controls, () => removeItem("switches", number));
}

export function modes() {
  if (numbers("modes").length + numbers("switches").length === 0) return [];
  const addSwitch = () => `${append("switches", { from: names()[0] ?? "", to: names().at(-1) ?? "", time: timeOf(5) })}from`;
  return [
    make("p", { class: "hint" }, "The server starts in the first mode. A service rate of 0 means that nobody is served."),
    ...numbers("modes").map(mode),
    offered(["Add a mode", () => addMode({ name: freeName("modes", "mode") })], "add-modes"),
    ...numbers("switches").map(modeSwitch),
    offered(["Add a switch", addSwitch], "add-switches"),
  ];
}

/** @returns {Offer[]} */
export function modeOffers() {
  const say = () => {
    append("modes", { name: "working" });
    addMode({ name: "broken", "service.1.rate": "0" });
    return "switches.1.time";
  };
  return numbers("modes").length > 0 ? [] : [["The server breaks down, or has other modes", say]];
}

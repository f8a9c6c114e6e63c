/** @import { Offer } from "./controls.js" */
import { errorLine, field, item, offered, offers } from "./controls.js";
import { append, draft, has, leaveRest, numbers, removeItem, target, text, under } from "./draft.js";
import { keyOf, usual } from "./keys.js";
import { labelOf } from "./words.js";

/** The values that a belief or a period can change: those of the model that are numbers, and a few that have a default. */
export function changeable() {
  const servers = numbers("service").map((number) => `service.${number}.servers`);
  const paths = new Set([...Object.keys(draft.model), ...servers, "abandonAfter", "price", "room"]);
  return [...paths].filter((path) => !/^(beliefs|periods)\./.test(path) && keyOf(path).kind !== "word");
}

/** @param {number} number */
function belief(number) {
  const set = `beliefs.${number}.set`;
  /** @type {(path: string) => Offer} */
  const change = (path) => [
    labelOf(path),
    () => {
      draft.model[`${set}.${path}`] = text(path) || usual(path).replace("no limit", "");
      return `${set}.${path}`;
    },
  ];
  const controls = [
    field(`beliefs.${number}.chance`),
    errorLine(set),
    ...under(set).map((path) => field(path, { label: labelOf(target(path)), optional: true })),
    ...offers(`beliefs.${number}`, `What differs under belief ${number}`, { "": changeable().filter((path) => !has(`${set}.${path}`)).map(change) }),
  ];
  return item(`beliefs.${number}`, controls, () => {
    removeItem("beliefs", number);
    leaveRest("beliefs", "chance");
  });
}

function addBelief() {
  leaveRest("beliefs", "chance");
  return `${append("beliefs", { chance: numbers("beliefs").length > 0 ? "rest" : "0.5" })}chance`;
}

export function beliefs() {
  const all = numbers("beliefs").map(belief);
  return all.length > 0 ? [...all, offered(["Add a belief", addBelief], "add-beliefs")] : [];
}

/** @returns {Offer[]} */
export function beliefOffers() {
  return numbers("beliefs").length > 0 ? [] : [["Customers are unsure of how the system works", () => [addBelief(), addBelief()][0] ?? ""]];
}

import { target } from "./draft.js";
import { ITEMS, keyOf, KEYS, REWARDS } from "./keys.js";

const SPELT = [...new Set(Object.keys(KEYS).map((key) => key.replace(/.*\./, "")))];
const ANY_KEY = SPELT.join("|");
const PATH = `(?:${ANY_KEY})(?:\\.[\\p{L}\\d_]+)+`;
// A key that is an everyday word, such as room, reads well as it is.
const NOT_A_WORD = SPELT.filter((key) => /[A-Z]|startup|cooldown/.test(key)).join("|");
const MENTION = new RegExp(`\\b(?:(like )?(${PATH}|${ANY_KEY}): ([^\\s,]*[^\\s,.])(?=[,.]|$| and | for )|(${PATH}|${NOT_A_WORD})\\b)|'(above|until|from)'`, "gu");
const BLAMED = /^([\p{L}\d_.-]+) (?:(?:is \{.*?, which )?(makes an invalid model): |(is missing|is .*?: ))/su;

/**
 * Advice on how to write a file, and what it is in the form.
 * @type {[RegExp, string][]}
 */
const REMEDIES = [
  [/ Note that the model's periods are left out[^.]*\./, ""],
  [/ The keys for times are [^.]*\./, ""],
  [/, a spread like \{.*?\},/, ","],
  [/, or a list of levels/, ""],
  [/, or use one of: .*/, "."],
  [/it must be full, count, none, level.*/, "there is no such choice. Pick one from the list."],
  [/Give it a value, like parameters: .*/, "Add it to the model as a named number."],
  [/with a key like day: Tue/, "in the column for the day"],
  [/Add one like timeUnit: min/, "Choose a timeUnit"],
  [/add timeUnit: (\w+)/, "choose $1 as the timeUnit"],
  [/add timeUnit/, "choose a timeUnit"],
  [/For no information, (write information: |use )none/, "For no information, choose “Nothing”"],
  [/leave (it|this key) out/, "leave it blank"],
  [/with above and atMost/, "with a lower and an upper limit"],
  [/List them under modes/, "Add them first"],
  [/ (?:in )?the form\b(?:: )?/g, ""],
];

/** @param {string} words */
const capitalized = (words) => words.charAt(0).toUpperCase() + words.slice(1);

/**
 * A value's label with where it stands, as in "Switch point of level 2".
 * @param {string} path
 * @returns {string}
 */
export function labelOf(path) {
  const [list = "", item = "", ...rest] = path.split(".");
  const noun = Object.hasOwn(ITEMS, list) && rest.length + Number(/^\d+$/.test(item)) > 0 ? `${ITEMS[list]} ${item}` : "";
  if (noun && (rest.length === 0 || rest.join(".") === "set")) return capitalized(noun);
  if (noun && rest[0] === "set") return `${labelOf(target(path))} ${list === "beliefs" ? "under" : "in"} ${noun}`;
  const own = keyOf(path).noun ?? keyOf(path).label;
  if (noun) return `${rest.length > 1 ? labelOf(rest.join(".")) : own} ${rest.join() === "servers" ? "at" : "of"} ${noun}`;
  return REWARDS.includes(list) && item ? `${own} of the ${keyOf(list).label.toLowerCase()}` : own;
}

/**
 * The path that a message starts with, or nothing.
 * @param {string} message
 */
export function blamed(message) {
  const path = BLAMED.exec(message)?.[1] ?? "";
  // A message that stands alone has been given a capital.
  const spelt = path.charAt(0).toLowerCase() + path.slice(1);
  return SPELT.includes(spelt.split(".")[0] ?? "") ? spelt : "";
}

/**
 * A message without the advice that only a terminal can follow.
 * @param {string} message
 */
export function withoutCommands(message) {
  const [, head = "", advice = ""] = /^(\S+ is .*?: )?(.*)$/s.exec(message) ?? [];
  const kept = advice
    .replace("give the table with --periods", "open the table as a file of its own")
    .replace(/Give a log to 'balk fit'.*/, "Save it as a .csv or .xlsx file, and open that.")
    .replace(/,? or [^.,]*(?:--\w|'balk ).*?(?=\.(?: |$))/g, "")
    .split(/(?<=\.) (?=[A-Z'])/)
    .filter((sentence, index) => index === 0 || !/(^| )--\w|'balk /.test(sentence));
  return head + kept.join(" ");
}

/**
 * A refusal with the form's labels in place of keys. What the user typed is left as it is.
 * @param {string} message
 * @returns {string}
 */
export function inWords(message) {
  const path = blamed(message);
  const [head = "", , invalid, verb] = (path && BLAMED.exec(message)) || [];
  const rest = message.slice(head.length);
  if (invalid) return `${labelOf(path)} ${invalid}. ${inWords(rest.replace(/^in the form, /, ""))}`;
  const advice = REMEDIES.reduce((words, [file, form]) => words.replace(file, form), withoutCommands(rest));
  const worded = advice.replace(MENTION, (_, like, key, example, named, quoted) => {
    if (like) return like + example;
    return key ? `${example} for “${keyOf(key).label}”` : `“${labelOf(named ?? quoted)}”`;
  });
  return path ? `${capitalized(labelOf(path))} ${verb}${worded}` : capitalized(worded);
}

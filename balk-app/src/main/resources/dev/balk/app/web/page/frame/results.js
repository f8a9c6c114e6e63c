// Puts a view on the screen, all at once.
/** @import { Fields, Reply, Scene, View } from "../types.js" */
/** @import { Refusal } from "./api.js" */
import { inWords, labelOf } from "../form/words.js";
import { VIEWS } from "../views/views.js";
import { lead, refusal, usualBody, working } from "./answer.js";
import { button, byId, make, refill } from "./dom.js";
import { compared, differenceList, differences, differing, showPin } from "./pin.js";
import { changes, commit, state } from "./state.js";
import { showTabs } from "./tabs.js";

/** @typedef {{ scene: Scene, reply: Reply }} Result */

/** The view on the screen. */
let present = "";
let replaced = true;
changes.addEventListener("replace", () => (replaced = true));

/** @param {string | undefined} id */
export const viewOf = (id) => VIEWS.find((view) => view.id === id);

/** @param {View} view */
function turnTo(view) {
  showTabs(view.id);
  document.body.classList.toggle("panel", Boolean(view.panel));
  if (view.id === present) return;
  present = view.id;
  byId("options").replaceChildren();
  byId("answer").replaceChildren(view.panel ?? working());
}

/** Says that what is on the screen is out of date. A view never stands under another's question. */
export function showWorking() {
  const view = viewOf(state.view.ask);
  if (view) turnTo(view);
  byId("results").ariaBusy = "true";
}

/**
 * @param {View} view
 * @param {Result} result
 * @param {Result} [pinned] the one that it is compared with
 * @param {string} [heading]
 */
function column(view, { scene, reply }, pinned, heading) {
  const { answer } = reply;
  const top = make("div", {}, ...(heading ? [make("h3", { class: "which" }, heading)] : []));
  const body = make("div", {});
  if (answer) {
    top.append(lead(compared(answer, pinned?.reply.answer), view.actions?.(answer, scene)));
    body.append(...(view.body?.(answer, scene) ?? usualBody(answer, scene)));
  } else if (reply.refusal) top.append(refusal(inWords(reply.refusal.error)));
  else top.append(make("p", { class: "reason", role: "status" }, reply.whyNot[view.id] ?? ""));
  return make("div", { class: scene.pinned ? "scenario pinned" : "scenario" }, top, body);
}

/**
 * Says that the form holds something that was refused, and which model the results are for.
 * @param {Refusal} refused
 * @param {Fields} model
 */
function notTaken(refused, model) {
  const values = differing(model, state.model).slice(0, 3).map((key) => `${labelOf(key)}: ${model[key] || "none"}`);
  return make(
    "div",
    { id: "not-taken", class: "refusal", role: "alert" },
    make("p", {}, make("strong", {}, "The form holds something that Balk cannot use. "), make("span", { class: "why" }, inWords(refused.message))),
    make("p", {}, `The results below are for the model before that change (${values.join("; ")}). `, button("Undo the change", () => commit(model), { id: "undo" })),
  );
}

/**
 * @param {View} view
 * @param {Result} now
 * @param {Result | undefined} pinned
 * @param {Refusal | undefined} refused why `now` is not the model in the form, if it is not
 */
export function showResults(view, now, pinned, refused) {
  const { scene, reply } = now;
  turnTo(view);
  showTabs(view.id, reply.whyNot);
  document.title = reply.name ? `${reply.name} - Balk` : "Balk";
  byId("name").textContent = reply.name || "Your model";
  showPin(reply.answer ? scene : undefined);
  if (view.panel) return;
  // A box that is being typed in must keep its caret, and a list of things to add must stay open.
  if (replaced || !document.activeElement?.matches("#options :is(input[type=text], .choices select)")) {
    refill(byId("options"), reply.choices ? (view.controls?.(reply.choices) ?? []) : []);
  }
  replaced = false;
  const lines = pinned ? differences(pinned.scene, scene) : [];
  const columns = pinned && lines.length > 0
    ? [differenceList(lines), make("div", { class: "beside" }, column(view, now, pinned, "Now"), column(view, pinned, undefined, "Pinned"))]
    : [...(pinned ? [make("p", { class: "quiet" }, "Pinned. Change something to see the next beside it.")] : []), column(view, now)];
  const scrolled = document.querySelector(".equilibria .scroll")?.scrollTop ?? 0;
  refill(byId("answer"), [...(refused ? [notTaken(refused, scene.model)] : []), ...columns]);
  document.querySelector(".equilibria .scroll")?.scrollTo({ top: scrolled });
  byId("spoken").textContent = reply.answer?.sentence ?? "";
}

/** @param {Refusal} refused why there are no results at all */
export function showRefusal(refused) {
  const view = viewOf(state.view.ask ?? present) ?? viewOf("outcome");
  if (view) turnTo(view);
  byId("name").textContent = state.model.name || "Your model";
  showPin(undefined);
  if (!view?.panel) refill(byId("answer"), [refusal(inWords(refused.message))]);
}

// Asks for the present view's answer, and shows it all at once.
/** @import { Reply, Scene, View } from "../types.js" */
import { inWords } from "../form/words.js";
import { showError } from "../form/form.js";
import { VIEWS } from "../views/views.js";
import { lead, refusal, usualBody } from "./answer.js";
import { onRefusal, Refusal, Turns } from "./api.js";
import { button, byId, make, refill } from "./dom.js";
import { encode, setView, state } from "./state.js";

const turns = new Turns();

/** @param {Reply} reply */
function showTabs({ ask, whyNot }) {
  const tab = (/** @type {View} */ { id, question }) =>
    button(question, () => setView({ ask: id }), { id: `ask-${id}`, "aria-current": String(id === ask), class: id in whyNot ? "disabled" : "" });
  refill(byId("views"), VIEWS.map(tab));
}

export async function refresh() {
  /** @type {Scene} */
  const scene = { model: { ...state.model }, view: { ...state.view }, pinned: false };
  byId("results").ariaBusy = "true";
  try {
    /** @type {Reply} */
    const reply = await (await turns.next()("answer", encode(scene))).json();
    const view = VIEWS.find(({ id }) => id === reply.ask);
    const { answer } = reply;
    scene.view.ask = reply.ask;
    showTabs(reply);
    showError(reply.refusal?.field ? new Refusal(reply.refusal.error, reply.refusal.field) : undefined);
    byId("name").textContent = reply.name ?? "Your model";
    if (!document.activeElement?.matches("#options input[type=text]")) {
      refill(byId("options"), reply.ask in reply.whyNot ? [] : (view?.controls?.(reply.choices) ?? []));
    }
    if (view?.panel) {
      if (!view.panel.isConnected) refill(byId("answer"), [view.panel]);
    } else if (answer) {
      const body = view?.body?.(answer, scene) ?? usualBody(answer, scene);
      refill(byId("answer"), [make("div", { class: "scenario" }, lead(answer, view?.actions?.(answer, scene)), ...body)]);
    } else refill(byId("answer"), [refusal(inWords(reply.refusal?.error ?? reply.whyNot[reply.ask] ?? ""))]);
    byId("results").ariaBusy = "false";
  } catch (error) {
    onRefusal((refused) => {
      showError(refused);
      refill(byId("answer"), [refusal(inWords(refused.message))]);
      byId("results").ariaBusy = "false";
    })(error);
  }
}

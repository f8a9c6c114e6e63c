/** @import { View } from "../types.js" */
import { freshFit } from "../views/log.js";
import { VIEWS } from "../views/views.js";
import { button, byId } from "./dom.js";
import { commit, setView } from "./state.js";

/** @param {View} view */
function go({ id }) {
  const model = freshFit();
  if (model) commit(model, { ask: id });
  // Each view has a chart and an axis of its own.
  else setView({ ask: id, chart: "", from: "", to: "" });
}

/**
 * A view with no meaning is dimmed, but can still be reached: it then shows the reason, to a finger or a key as to a mouse.
 * @param {string} ask the present view
 * @param {Record<string, string>} [whyNot] unless that is as before
 */
export function showTabs(ask, whyNot) {
  const strip = byId("views");
  if (!strip.hasChildNodes()) {
    for (const view of VIEWS) {
      const tab = button(view.question, () => tab.ariaCurrent === "true" || go(view), { id: `ask-${view.id}` });
      strip.append(tab);
    }
  }
  for (const { id } of VIEWS) {
    const tab = byId(`ask-${id}`);
    if (id === ask && tab.ariaCurrent !== "true") strip.scrollLeft = tab.offsetLeft - (strip.clientWidth - tab.offsetWidth) / 2;
    tab.ariaCurrent = String(id === ask);
    if (!whyNot) continue;
    tab.ariaDisabled = String(id in whyNot);
    tab.title = whyNot[id] ?? "";
  }
}

/** @import { Start } from "./types.js" */
import { showForm, watchForm } from "./form/form.js";
import { byId } from "./frame/dom.js";
import { watchHeader } from "./frame/header.js";
import { edit, followHistory, save } from "./frame/history.js";
import { update } from "./frame/refresh.js";
import { changed, changes, decode, state } from "./frame/state.js";

/** @type {Start} */
const start = await (await fetch("api/start")).json();

watchHeader(start.examples);
watchForm(changed);
changes.addEventListener("replace", showForm);
changes.addEventListener("change", () => {
  update(edit());
  save();
});
document.addEventListener("submit", (event) => event.preventDefault());
byId("sheet-toggle").addEventListener("click", () => {
  const open = document.body.classList.toggle("editing");
  byId("sheet-toggle").ariaExpanded = String(open);
  byId("sheet-toggle").textContent = open ? "Hide the model" : "Change the model";
});
followHistory((hash) => {
  Object.assign(state, decode(hash));
  if (Object.keys(state.model).length === 0) state.model = { ...start.model };
  changes.dispatchEvent(new Event("replace"));
  update();
});

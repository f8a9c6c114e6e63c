/** @import { Start } from "./types.js" */
import { showForm, watchForm } from "./form/form.js";
import { byId } from "./frame/dom.js";
import { watchHeader } from "./frame/header.js";
import { followHistory, save } from "./frame/history.js";
import { refresh } from "./frame/results.js";
import { changed, changes, decode, state } from "./frame/state.js";

// A turn gets this long to finish before the next cancels it, so that results keep coming while a slider moves.
const GRACE_MS = 200;

let running = Promise.resolve();
let queued = false;

async function update() {
  byId("results").ariaBusy = "true";
  if (queued) return;
  queued = true;
  await Promise.race([running.catch(() => {}), new Promise((done) => setTimeout(done, GRACE_MS))]);
  queued = false;
  running = refresh();
}

/** @type {Start} */
const start = await (await fetch("api/start")).json();

watchHeader(start.examples);
watchForm(changed);
changes.addEventListener("replace", showForm);
changes.addEventListener("change", () => {
  save();
  update();
});
document.addEventListener("submit", (event) => event.preventDefault());
followHistory((hash) => {
  Object.assign(state, decode(hash));
  if (Object.keys(state.model).length === 0) state.model = { ...start.model };
  changes.dispatchEvent(new Event("replace"));
  update();
});

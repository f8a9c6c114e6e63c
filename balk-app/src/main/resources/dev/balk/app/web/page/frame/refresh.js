// Asks for the results of the state. They are always those of one whole model that the server has accepted.
/** @import { Fields, Reply, Scene } from "../types.js" */
import { showError } from "../form/form.js";
import { onRefusal, Refusal, Turns } from "./api.js";
import { byId } from "./dom.js";
import { differing, pinnedScene } from "./pin.js";
import { showRefusal, showResults, showWorking, viewOf } from "./results.js";
import { changes, encode, state } from "./state.js";

// A turn gets this long to finish before the next cancels it, so that results keep coming while a slider moves.
const GRACE_MS = 200;
// A value that is half typed is seldom worth an answer or an error.
const TYPING_MS = 250;

const turns = new Turns();
const pinnedTurns = new Turns();
/** @type {{ query: string, reply: Promise<Reply> } | undefined} */
let pinnedAsked;
/** @type {Fields | undefined} the model of the results on the screen */
let committed;
/** @type {Fields | undefined} the one from before the present edit, which the results go back to if that is refused */
let before;
let latest = 0;
let running = Promise.resolve();
let queued = false;
let typing = 0;

changes.addEventListener("replace", () => (committed = before = undefined));

/**
 * A model that cannot be read is thrown. One that cannot be answered, or an option, is refused in the reply.
 * @param {ReturnType<Turns["next"]>} ask
 * @param {Scene} scene
 * @returns {Promise<Reply>}
 */
async function replyTo(ask, scene) {
  return (await ask("answer", encode(scene))).json();
}

/**
 * A pinned model is asked about once, however often the other changes.
 * @param {Scene} scene
 */
function pinnedReply(scene) {
  const query = encode(scene);
  if (pinnedAsked?.query !== query) {
    const reply = replyTo(pinnedTurns.next(), scene).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      pinnedAsked = undefined;
      return { ask: "", name: null, whyNot: {}, refusal: { error: error.message } };
    });
    pinnedAsked = { query, reply };
  }
  return pinnedAsked.reply;
}

/**
 * The result for the model in the form; or, if that is refused, for the one before it.
 * @param {ReturnType<Turns["next"]>} ask
 */
async function accepted(ask) {
  /** @type {Scene} */
  const scene = { model: { ...state.model }, view: { ...state.view }, pinned: false };
  const fallback = before;
  let refused;
  try {
    const reply = await replyTo(ask, scene);
    if (!reply.refusal?.field) return { scene, reply };
    refused = new Refusal(reply.refusal.error, reply.refusal.field);
    if (!fallback || differing(fallback, scene.model).length === 0) return { scene, reply, blamed: refused };
  } catch (error) {
    if (!(error instanceof Refusal) || !fallback || differing(fallback, scene.model).length === 0) throw error;
    refused = error;
  }
  const earlier = { ...scene, model: fallback };
  return { scene: earlier, reply: await replyTo(ask, earlier), blamed: refused, refused };
}

async function refresh() {
  const turn = ++latest;
  const ask = turns.next();
  try {
    const { scene, reply, blamed, refused } = await accepted(ask);
    const view = viewOf(reply.ask);
    if (!view) throw new Error(`The page has no view ${reply.ask}.`);
    scene.view.ask = view.id;
    const kept = view.panel ? undefined : pinnedScene(scene, view);
    const pinned = kept && { scene: kept, reply: await pinnedReply(kept) };
    // The user may have gone on to another view meanwhile.
    if (turn !== latest || (viewOf(state.view.ask) ?? view) !== view) return;
    // The view that the server chose stays, whatever is changed next.
    if (!queued) state.view.ask = view.id;
    if (!reply.refusal?.field) committed = scene.model;
    showError(blamed);
    showResults(view, { scene, reply }, pinned, refused);
  } catch (error) {
    onRefusal((refused) => {
      showError(refused);
      showRefusal(refused);
    })(error);
  } finally {
    if (turn === latest && !queued && !typing) byId("results").ariaBusy = "false";
  }
}

async function enqueue() {
  typing = 0;
  if (queued) return;
  queued = true;
  await Promise.race([running.catch(() => {}), new Promise((done) => setTimeout(done, GRACE_MS))]);
  queued = false;
  running = refresh();
}

/** @param {{ continuing?: boolean, typed?: boolean }} [edit] whether it goes on from the last, and whether more keys may follow */
export function update({ continuing = false, typed = false } = {}) {
  if (!continuing) before = committed;
  showWorking();
  clearTimeout(typing);
  if (typed) typing = setTimeout(enqueue, TYPING_MS);
  else enqueue();
}

// Keeps the state in the URL. Each action is one step for Back, and so is a whole drag of a slider or a typed value.
import { fragment } from "./state.js";

// Browsers refuse a URL that changes too often, as it would under a slider.
const PAUSE_MS = 350;

/** The URL's fragment as it was last read or written. */
let known = location.hash;
/** @type {{ control: EventTarget | null, saved: boolean } | undefined} the drag or the typing that is under way */
let gesture;
let inGesture = false;
let due = "";
let timer = 0;

function flush() {
  clearTimeout(timer);
  // A link that was just followed has not been loaded yet, and must not be written over.
  if (due && location.hash === known) history.replaceState(null, "", due);
  if (due && location.hash === due) known = due;
  due = "";
  timer = 0;
}

function endGesture() {
  flush();
  gesture = undefined;
}

/** Whether the user is in the middle of typing or dragging, and the state has been saved for it before. */
function continuing() {
  return inGesture && Boolean(gesture?.saved);
}

/** The edit that is being made. It must be asked for before it is saved. */
export function edit() {
  const control = inGesture ? gesture?.control : null;
  return { continuing: continuing(), typed: control instanceof Element && !control.matches("[type=range]") };
}

export function save() {
  if (continuing()) {
    due = fragment();
    timer ||= setTimeout(flush, PAUSE_MS);
    return;
  }
  flush();
  if (fragment() === known) return;
  history.pushState(null, "", fragment());
  known = location.hash;
  if (inGesture && gesture) gesture.saved = true;
  else gesture = undefined;
}

/** @param {(hash: string) => void} load takes the state from a fragment, now and whenever the user goes to another */
export function followHistory(load) {
  const follow = () => {
    due = "";
    endGesture();
    load(location.hash);
    history.replaceState(null, "", fragment());
    known = location.hash;
  };
  addEventListener("hashchange", follow);
  document.addEventListener("input", ({ target }) => {
    if (!(target instanceof Element && target.matches("textarea, input:not([type=checkbox], [type=radio], [type=file])"))) return;
    if (gesture?.control !== target) endGesture();
    gesture ??= { control: target, saved: false };
    inGesture = true;
  }, true);
  addEventListener("input", () => (inGesture = false));
  // A slider that is pressed moves before the last control has lost the focus.
  addEventListener("focusout", ({ target }) => target === gesture?.control && endGesture());
  addEventListener("pointerup", endGesture);
  addEventListener("keydown", ({ key }) => key === "Enter" && endGesture());
  follow();
}

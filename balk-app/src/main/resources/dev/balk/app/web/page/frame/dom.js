// Text reaches the page only through these nodes, never as HTML.

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string>} [attributes]
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

/**
 * @param {string} text
 * @param {() => void} action
 * @param {Record<string, string>} [attributes]
 */
export function button(text, action, attributes = {}) {
  const element = make("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {Record<string, string>} labels of each value
 * @param {string} value
 * @param {(value: string) => void} action
 * @param {Record<string, string>} attributes
 */
export function select(labels, value, action, attributes) {
  const options = Object.entries({ ...labels, [value]: labels[value] ?? value });
  const element = make("select", attributes, ...options.map(([key, label]) => make("option", { value: key }, label)));
  element.value = value;
  element.addEventListener("change", () => action(element.value));
  return element;
}

/**
 * Replaces an element's content, and gives the focus back to the control with the same id.
 * @param {HTMLElement} parent
 * @param {Node[]} children
 */
export function refill(parent, children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.id : "";
  parent.replaceChildren(...children);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

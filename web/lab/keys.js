// A host's shortcuts, such as a deck's, cannot see that the focus is on a control inside a lab.

/** By kind of control, the keys that it acts on. The first match counts. @type {[string, RegExp][]} */
const OWN_KEYS = [
  ["button, summary, [type=checkbox]", /^( |Enter)$/],
  ["[type=range], [type=radio]", /^(Arrow|Page|Home$|End$)/],
  ["input, textarea, select", /^(?!Tab$|Escape$|Page|F\d)/],
];

/** @param {KeyboardEvent} event */
function keep(event) {
  const control = /** @type {Element} */ (event.composedPath()[0]);
  const keys = OWN_KEYS.find(([selector]) => control.matches(selector))?.[1];
  if (event.defaultPrevented || keys?.test(event.key)) event.stopPropagation();
}

/**
 * Keeps from the host the keys that an element uses, and only those.
 * @param {HTMLElement} element
 */
export function keepOwnKeys(element) {
  element.addEventListener("keydown", keep);
  element.addEventListener("keypress", keep);
}

// Real keys and a real mouse, and ways to find things as a user or a screen reader would.
import { nextFrame, waitUntil } from "@open-wc/testing";
import { resetMouse, sendKeys, sendMouse } from "@web/test-runner-commands";

/** Waits until `condition` gives something truthy, and returns that. */
export async function until(condition, message = `Timed out waiting for ${condition}`) {
  let result;
  await waitUntil(async () => (result = await condition()), message, { interval: 20, timeout: 30_000 });
  return result;
}

/** `querySelectorAll` through every shadow root. */
export function deepAll(selector, root = document) {
  const found = [];
  function search(scope) {
    for (const element of scope.querySelectorAll("*")) {
      if (element.matches(selector)) found.push(element);
      if (element.shadowRoot) search(element.shadowRoot);
    }
  }
  search(root);
  if (root.shadowRoot) search(root.shadowRoot);
  return found;
}

export const textOf = (element) => element.textContent.replace(/\s+/g, " ").trim();

export function nameOf(element) {
  return element.getAttribute("aria-label") ?? textOf(element.labels?.[0] ?? element);
}

/** The visible control with this name, if there is one. */
export function control(name, root = document) {
  const matches = (text) => (name instanceof RegExp ? name.test(text) : text === name);
  const selector = "button, a, input, select, textarea, [role^=menuitem], [role=option], [role=switch]";
  return deepAll(selector, root).findLast((element) => element.checkVisibility() && matches(nameOf(element)));
}

export const findControl = (name, root) => until(() => control(name, root), `No control is named ${name}`);

export function focused() {
  let element = document.activeElement;
  while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

export function centreOf(element) {
  element.scrollIntoView({ block: "nearest", inline: "nearest" });
  const { x, y, width, height } = element.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

/** Clicks an element, or the control with that name. */
export async function click(target, { root, button = "left", holding } = {}) {
  const element = target instanceof Element ? target : await findControl(target, root);
  // A popover that has just opened takes its place in the next frame, before a user could see it.
  await nextFrame();
  let position;
  // The pointer follows an element that moves while it is on its way.
  while (String(position) !== String((position = centreOf(element))))
    await sendMouse({ type: "move", position });
  if (holding) await sendKeys({ down: holding });
  await sendMouse({ type: "click", position, button });
  if (holding) await sendKeys({ up: holding });
}

/** Presses keys in turn, such as `"Tab"` or `"Shift+F10"`. */
export async function press(...keys) {
  for (const chord of keys) {
    const [key, ...modifiers] = chord.split("+").reverse();
    for (const down of modifiers) await sendKeys({ down });
    await sendKeys({ press: key });
    for (const up of modifiers) await sendKeys({ up });
  }
}

export const type = (text) => sendKeys({ type: text });

/** Replaces the text of the field with that name. */
export async function fill(name, text, root) {
  const field = await findControl(name, root);
  field.focus();
  field.select();
  await (text ? type(text) : press("Backspace"));
}

const originalError = console.error;

/** Collects what is logged with `console.error` until the test ends. */
export function captureErrors() {
  const messages = [];
  console.error = (message) => messages.push(String(message));
  return messages;
}

/** Releases the buttons and leaves what is hovered. Firefox's reset takes the mouse to be at 0, 0, but does not move it. */
export async function parkMouse() {
  await resetMouse();
  await sendMouse({ type: "move", position: [1, 1] });
}

// In Firefox, Tab from the last control goes to the toolbar, and the focus stays there for later tests.
// A page without it gets no focus events, and Enter presses none of its buttons.
globalThis.beforeEach(() =>
  until(() => {
    if (!document.hasFocus()) window.focus();
    return document.hasFocus();
  }, "The page did not get the focus"),
);

let isMouseUsed = true;
for (const type of ["pointermove", "pointerdown"])
  addEventListener(type, () => (isMouseUsed = true), { capture: true });

globalThis.afterEach(async () => {
  console.error = originalError;
  if (isMouseUsed) await parkMouse();
  isMouseUsed = false;
});

// The global helper functions of WoltLab Suite 3. Each export becomes a global of the same name.
import { parseHtml } from "./html.js";

type Context = Element | Document | null;

export function elCreate(tagName: string): HTMLElement {
  return document.createElement(tagName);
}

export function elRemove(element: Element): void {
  if (!element.parentNode) throw new Error("elRemove(): the element has no parent.");
  element.remove();
}

export function elShow(element: HTMLElement): void {
  element.style.removeProperty("display");
}

export function elHide(element: HTMLElement): void {
  element.style.setProperty("display", "none");
}

export function elToggle(element: HTMLElement): void {
  if (element.style.display === "none") elShow(element);
  else elHide(element);
}

/** Reads an attribute, which is empty if missing; or sets it. */
export function elAttr(
  element: Element,
  attribute: string,
  value?: string | number | boolean | null,
): string {
  if (value !== undefined) element.setAttribute(attribute, String(value));
  return element.getAttribute(attribute) ?? "";
}

export function elAttrBool(element: Element, attribute: string): boolean {
  return ["1", "true"].includes(elAttr(element, attribute));
}

export function elData(
  element: Element,
  attribute: string,
  value?: string | number | boolean | null,
): string {
  return elAttr(element, `data-${attribute}`, value);
}

export function elDataBool(element: Element, attribute: string): boolean {
  return elAttrBool(element, `data-${attribute}`);
}

export function elById(id: string): HTMLElement | null {
  return document.getElementById(id);
}

export function elBySel(selector: string, context?: Context): Element | null {
  return (context ?? document).querySelector(selector);
}

export function elBySelAll(
  selector: string,
  context?: Context,
  callback?: (element: Element) => void,
): NodeListOf<Element> {
  const elements = (context ?? document).querySelectorAll(selector);
  if (callback) elements.forEach(callback);
  return elements;
}

export function elClosest(node: Element | Text, selector: string): Element | null {
  return (node instanceof Element ? node : node.parentElement)?.closest(selector) ?? null;
}

export function elByClass(className: string, context?: Context): HTMLCollectionOf<Element> {
  return (context ?? document).getElementsByClassName(className);
}

export function elByTag(tagName: string, context?: Context): HTMLCollectionOf<Element> {
  return (context ?? document).getElementsByTagName(tagName);
}

/** Shows an error right after an element, or removes it if the message is falsy. */
export function elInnerError(
  element: Element,
  message?: string | false | null,
  isHtml = false,
): Element | null {
  if (!element.parentNode) throw new Error("elInnerError(): the element has no parent.");
  if (message && typeof message !== "string") {
    throw new TypeError("elInnerError(): the message must be a string, or falsy to remove the error.");
  }
  const anchor = element.parentElement?.matches(".inputAddon") ? element.parentElement : element;
  let error = anchor.nextElementSibling?.matches("small.innerError") ? anchor.nextElementSibling : null;
  if (!message) {
    error?.remove();
    return null;
  }
  if (!error) {
    error = Object.assign(document.createElement("small"), { className: "innerError", role: "alert" });
    anchor.after(error);
  }
  error.replaceChildren(...(isHtml ? parseHtml(message) : [message]));
  return error;
}

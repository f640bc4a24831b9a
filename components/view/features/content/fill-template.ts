import { noChange, render } from "lit";
import { expand, expandText, expandUrl, rowLookup, type Lookup } from "../../../../core/placeholders.js";
import { isTruthy, toText, type Row } from "../../../../core/values.js";
import type { Content } from "../../../base/content.js";
import {
  BOOLEAN_ATTRIBUTE,
  CODE_ATTRIBUTE,
  CODE_ELEMENTS,
  inertCopy,
  URL_ATTRIBUTE,
} from "../../../base/template-rules.js";
import { renderValue, type Renderers } from "../../cells/renderers.js";
import type { ViewContext } from "../../context.js";
import { rowUrl } from "./row-url.js";

function toNode(content: Content): Node {
  if (content instanceof Node) return content;
  if (typeof content !== "object") return new Text(toText(content));
  const fragment = new DocumentFragment();
  render(content, fragment);
  return fragment;
}

/** Draws a `<template>` for a row. Values only ever become text and attribute values. */
export function fillTemplate(
  view: ViewContext,
  template: HTMLTemplateElement,
  row: Row,
  builtIns: Renderers,
): DocumentFragment {
  const valueOf = rowLookup(row, view.store.identity.field);
  const contentOf: Lookup<Content> = (field, renderers) => {
    if (!renderers) return toText(valueOf(field));
    const column = view.schema.fields.find((candidate) => candidate.field === field) ?? { field };
    return renderValue(valueOf(field), renderers, { view, column, row }, builtIns);
  };
  const textOf: Lookup<string> = (field, renderers) => toNode(contentOf(field, renderers)).textContent ?? "";

  /** A template hides a picture or a link in the rows that have none, and that is no mistake. */
  function urlOf(element: Element, url: string): string | undefined {
    if (!element.closest("[hidden]")) return rowUrl(view, url, row, textOf);
    try {
      return expandUrl(url, textOf) || undefined;
    } catch {
      return undefined;
    }
  }

  function fillAttribute(element: Element, attribute: Attr): void {
    const { name, value } = attribute;
    const [, negation, field] = (BOOLEAN_ATTRIBUTE.test(name) && /^\{(!?)([^{}|]+)\}$/.exec(value)) || [];
    if (field) {
      attribute.value = "";
      return void element.toggleAttribute(name, isTruthy(valueOf(field)) === !negation);
    }
    const filled = URL_ATTRIBUTE.test(name) ? urlOf(element, value) : expandText(value, textOf);
    if (filled === undefined) element.removeAttributeNode(attribute);
    else attribute.value = filled;
  }

  function fill(parent: ParentNode): void {
    for (const node of [...parent.childNodes]) {
      if (node instanceof Text && node.data.includes("{")) {
        node.replaceWith(...expand(node.data, contentOf).map(toNode));
      } else if (node instanceof Element && !node.matches(CODE_ELEMENTS)) {
        const hiddenFirst = [...node.attributes].sort(
          (a, b) => +(b.name === "hidden") - +(a.name === "hidden"),
        );
        for (const attribute of hiddenFirst) {
          if (/\{|%s/.test(attribute.value) && !CODE_ATTRIBUTE.test(attribute.name))
            fillAttribute(node, attribute);
        }
        fill(node);
      }
    }
  }

  const copy = inertCopy(template);
  fill(copy);
  return copy;
}

const drawnIn = new WeakMap<Element, { first: Node | null; pristine: Node }>();

/**
 * While a template comes out the same, the nodes in its cell or item stay: what the user has typed
 * there survives a change to another field of the row.
 */
export function keepIfSame(filled: ParentNode, container: Element): Node | typeof noChange {
  const earlier = drawnIn.get(container);
  if (earlier?.pristine.isEqualNode(filled) && container.contains(earlier.first)) return noChange;
  drawnIn.set(container, { first: filled.firstChild, pristine: filled.cloneNode(true) });
  return filled;
}

import { parseHtml } from "../base/trusted-html.js";
import { ownTag } from "../base/woltlab-tags.js";
import type { WoltlabCoreDialogElement } from "./dialog-element.js";
import { showFormDialog } from "./form/show-form-dialog.js";
import type { DialogControls, FormDialogResult } from "./types.js";

/** The second step of `dialogFactory()`. Each choice gives the element, not yet open. */
interface DialogControlsStep {
  /** One button, *OK*. */
  asAlert(labels?: { primary?: string }): WoltlabCoreDialogElement;
  /** *Confirm* and *Cancel*. */
  asConfirmation(labels?: { primary?: string }): WoltlabCoreDialogElement;
  /** *Submit* and *Cancel*, and an extra button if it has a label. */
  asPrompt(labels?: { primary?: string; extra?: string }): WoltlabCoreDialogElement;
  withoutControls(): WoltlabCoreDialogElement;
}

interface DialogContentStep {
  /** Moves the element into the dialog. A `<template>` is copied instead. */
  fromElement(element: Element | DocumentFragment): DialogControlsStep;
  fromId(id: string): DialogControlsStep;
  /** The HTML is trusted, not sanitised. */
  fromHtml(html: string): DialogControlsStep;
  withoutContent(): DialogControlsStep;
  usingFormBuilder(): {
    /** Shows the form that the address gives, and posts it until the server accepts it. */
    fromEndpoint<Result = unknown>(url: string): Promise<FormDialogResult<Result>>;
  };
}

function withContent(...content: Node[]): DialogControlsStep {
  const dialog = document.createElement(ownTag("dialog"));
  dialog.append(...content);
  const withControls = (controls: DialogControls): WoltlabCoreDialogElement => {
    dialog.attachControls(controls);
    return dialog;
  };
  return {
    asAlert: (labels) => withControls({ ...labels, isAlert: true }),
    asConfirmation: (labels) => withControls({ ...labels, cancel: "", isAlert: true }),
    asPrompt: (labels) => withControls({ ...labels, cancel: "" }),
    withoutControls: () => dialog,
  };
}

function fromElement(element: Node | null, name = "that was passed"): DialogControlsStep {
  if (!element?.nodeType) throw new TypeError(`dialogFactory(): the element ${name} does not exist.`);
  if (element.nodeName !== "TEMPLATE") return withContent(element);
  // Frameworks fill a template's children, not its content.
  const nodes = [...(element as HTMLTemplateElement).content.childNodes, ...element.childNodes];
  return withContent(...nodes.map((node) => document.importNode(node, true)));
}

/** Builds a dialog in two steps: its content, then its buttons. */
export function dialogFactory(): DialogContentStep {
  return {
    fromElement,
    fromId: (id) => fromElement(document.getElementById(id), `#${id}`),
    fromHtml: (html) => withContent(parseHtml(html)),
    withoutContent: () => withContent(),
    usingFormBuilder: () => ({
      fromEndpoint: (url) => showFormDialog(url),
    }),
  };
}

import { html, nothing, type TemplateResult } from "lit";
import type { Query } from "../../../core/query/query.js";
import type { ViewContext } from "../context.js";

interface QueryControl {
  className: string;
  content: unknown;
  /** The change that it makes; Shift may alter it. Without one, the control is disabled. */
  change?: (shiftKey: boolean) => Partial<Query>;
  label?: string;
  current?: boolean;
}

/** Makes the change in place, unless the user asks for a link in a new tab. */
export function onQueryClick(
  view: ViewContext,
  event: MouseEvent | KeyboardEvent,
  change: QueryControl["change"],
  isLink: boolean,
): void {
  // In Firefox, the click that Enter causes does not say whether Shift is held.
  if ("key" in event && !(event.key === "Enter" && event.shiftKey)) return;
  if (isLink && change && (event.ctrlKey || event.metaKey || event.altKey)) return;
  event.preventDefault();
  if (change) view.queryState.change(change(event.shiftKey));
}

/** A page or sort control: a real link where an address can bring the view back, otherwise a button. */
export function renderQueryControl(
  view: ViewContext,
  { className, content, change, label, current }: QueryControl,
): TemplateResult {
  const href = view.queryState.linkTo(change?.(false) ?? {});
  const onClick = (event: MouseEvent | KeyboardEvent): void =>
    onQueryClick(view, event, change, Boolean(href));
  // `aria-disabled` rather than `disabled`, so that the focus stays when the last page is reached.
  const disabled = change ? nothing : "true";
  const ariaCurrent = current ? "page" : nothing;
  return href
    ? html`<a
        class=${className}
        href=${href}
        aria-label=${label ?? nothing}
        aria-current=${ariaCurrent}
        aria-disabled=${disabled}
        @click=${onClick}
        @keydown=${onClick}
        >${content}</a
      >`
    : html`<button
        class=${className}
        type="button"
        aria-label=${label ?? nothing}
        aria-current=${ariaCurrent}
        aria-disabled=${disabled}
        @click=${onClick}
        @keydown=${onClick}
      >
        ${content}
      </button>`;
}

import { html, nothing, type TemplateResult } from "lit";
import { fullMessageOf } from "../../../core/http/error-text.js";
import { signInUrlOf } from "../../../core/http/sign-in.js";
import { commonPhrase, viewPhrase } from "../../../core/phrases/index.js";
import { isNarrowed } from "../../../core/query/query.js";
import { ALERT, icon, LOCK, SEARCH } from "../../base/icons.js";
import { signInLink } from "../../base/sign-in-link.js";
import type { ViewContext } from "../context.js";
import { shownLength } from "../lines/outline.js";
import { isForbidden, isLoadFailure } from "../sources/source.js";
import { FIRST_COLUMNS, isWide } from "../wide.js";

const MAX_SKELETON_ROWS = 25;

/** The rows of each view's skeleton. They are copied, since a template for each bar would delay the real rows. */
const skeletons = new WeakMap<ViewContext, HTMLElement[]>();

function renderSkeleton(view: ViewContext): TemplateResult {
  const width = isWide(view) ? FIRST_COLUMNS : view.schema.columns.length || 3;
  const length = Math.min(view.queryState.current.pageSize, MAX_SKELETON_ROWS);
  let rows = skeletons.get(view);
  if (rows?.length !== length || rows[0]?.childElementCount !== width) {
    const row = document.createElement("div");
    row.append(...Array.from({ length: width }, () => document.createElement("span")));
    skeletons.set(view, (rows = Array.from({ length }, () => row.cloneNode(true) as HTMLElement)));
  }
  return html`<div class="skeleton" part="skeleton" aria-hidden="true">${rows}</div>`;
}

function renderAction(label: string, action: () => void): TemplateResult {
  return html`<button class="button" type="button" @click=${action}>${label}</button>`;
}

const INBOX = "M2 9l1.75-6h8.5L14 9v4H2ZM2 9h3.5l1 1.5h3l1-1.5H14";

function renderLines(path: string, title: string, detail?: string, action?: TemplateResult): TemplateResult {
  return html`<span class="symbol">${icon(path)}</span>
    <p><strong>${title}</strong> ${detail}</p>
    ${action}`;
}

export function describeNoRows({ settings, store }: ViewContext): string {
  return viewPhrase(settings, isNarrowed(store.result!.query) ? "view.noMatch" : "view.empty");
}

/** Why there are no rows, or no fresh ones. */
function renderMessage(view: ViewContext): TemplateResult {
  const { settings, queryState } = view;
  const { result } = view.store;
  const { error } = view.status;

  if (error) {
    const signInUrl = signInUrlOf(error);
    const forbidden = isForbidden(error) || signInUrl !== undefined;
    const title = viewPhrase(
      settings,
      forbidden ? "view.noAccess" : isLoadFailure(error) && result ? "view.incomplete" : "view.failed",
    );
    const retry = renderAction(commonPhrase(settings, "common.retry"), () => view.refresh());
    const actions = html`<div class="state-actions">${signInLink(settings, signInUrl)}${retry}</div>`;
    return html`<div
      class="state ${forbidden ? "" : "failed"} ${(result && shownLength(result)) || view.layout.frame.isAdopted ? "banner" : ""}"
      part="state"
      role="alert"
    >
      ${renderLines(forbidden ? LOCK : ALERT, title, fullMessageOf(error), actions)}
    </div>`;
  }

  const showAll = renderAction(viewPhrase(settings, "view.showAll"), () =>
    queryState.change({ search: "", filters: {} }),
  );
  const message = isNarrowed(result!.query)
    ? renderLines(SEARCH, describeNoRows(view), viewPhrase(settings, "view.noMatchHint"), showAll)
    : html`<slot name="empty">${renderLines(INBOX, describeNoRows(view))}</slot>`;
  return html`<div class="state" part="state">${message}</div>`;
}

/** What stands in for rows, or below stale ones: a skeleton, or why there are none. */
export function renderState(view: ViewContext): TemplateResult | typeof nothing {
  const { result } = view.store;
  const { error, isLoading } = view.status;
  if (error ? isLoading : !result)
    return result || view.layout.frame.isAdopted ? nothing : renderSkeleton(view);
  return error || shownLength(result!) === 0 ? renderMessage(view) : nothing;
}

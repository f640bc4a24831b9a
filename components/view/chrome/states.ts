import { html, nothing, type TemplateResult } from "lit";
import { commonPhrase } from "../../../core/phrases/common.js";
import { viewPhrase } from "../../../core/phrases/view.js";
import { isNarrowed } from "../../../core/query/query.js";
import { ALERT, icon, INBOX, LOCK, SEARCH } from "../../base/icons.js";
import type { Engine } from "../engine.js";
import { isForbidden } from "../loader.js";

const MAX_SKELETON_ROWS = 25;

function renderSkeleton({ schema, state }: Engine): TemplateResult {
  const cells = Array.from({ length: schema.columns.length || 3 }, () => html`<span></span>`);
  const length = Math.min(state.current.pageSize, MAX_SKELETON_ROWS);
  const rows = Array.from({ length }, () => html`<div>${cells}</div>`);
  return html`<div class="skeleton" part="skeleton" aria-hidden="true">${rows}</div>`;
}

function renderMessage(
  path: string,
  title: string,
  detail?: string,
  action?: TemplateResult,
): TemplateResult {
  return html`<span class="symbol">${icon(path)}</span>
    <p><strong>${title}</strong> ${detail}</p>
    ${action}`;
}

/** The button goes away with its message, so the focus moves to the rows first. */
function renderAction(engine: Engine, label: string, action: () => void): TemplateResult {
  const onClick = (): void => {
    engine.catchFocus();
    action();
  };
  return html`<button class="button" type="button" @click=${onClick}>${label}</button>`;
}

/** What stands in for rows, or below stale ones: a skeleton, or why there are none. */
export function renderState(engine: Engine): TemplateResult | typeof nothing {
  const { settings, state } = engine;
  const { result, error, loading } = engine.loader;

  if (error && !loading) {
    const forbidden = isForbidden(error);
    const title = viewPhrase(settings, forbidden ? "view.noAccess" : "view.failed");
    const retry = renderAction(engine, commonPhrase(settings, "common.retry"), () => engine.refresh());
    return html`<div
      class="state ${forbidden ? "" : "failed"} ${result?.rows.length ? "banner" : ""}"
      part="state"
      role="alert"
    >
      ${renderMessage(forbidden ? LOCK : ALERT, title, error.message, retry)}
    </div>`;
  }
  if (!result) return renderSkeleton(engine);
  if (result.rows.length > 0) return nothing;

  const showAll = (): void => state.change({ search: "", filters: {} });
  const message = isNarrowed(result.query)
    ? renderMessage(
        SEARCH,
        viewPhrase(settings, "view.noMatch"),
        viewPhrase(settings, "view.noMatchHint"),
        renderAction(engine, viewPhrase(settings, "view.showAll"), showAll),
      )
    : html`<slot name="empty">${renderMessage(INBOX, viewPhrase(settings, "view.empty"))}</slot>`;
  return html`<div class="state" part="state">${message}</div>`;
}

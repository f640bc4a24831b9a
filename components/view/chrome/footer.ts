import { html, nothing, type TemplateResult } from "lit";
import { commonPhrase, viewPhrase } from "../../../core/phrases/index.js";
import { labelText } from "../../../core/phrases/translate.js";
import { pageNumbers } from "../../../core/query/page-numbers.js";
import { pageCount } from "../../../core/query/query.js";
import { CHEVRON_LEFT, CHEVRON_RIGHT, icon } from "../../base/icons.js";
import type { ViewContext } from "../context.js";
import { shownLength, wholeLength } from "../lines/outline.js";
import type { Result } from "../rows/row-store.js";
import { renderQueryControl } from "./query-control.js";
import { describeNoRows } from "./states.js";

type RangeWords = (result: Result) => string | undefined;

function renderPager(view: ViewContext, result: Result): TemplateResult | typeof nothing {
  const { settings, host } = view;
  // Without a total, the page after this one is the last that is known.
  const length = wholeLength(result);
  const pages = length === undefined ? result.query.page + 1 : pageCount(length, result.query.pageSize);
  if (pages === 1) return nothing;
  // The wanted page rather than the shown one, so that quick clicks add up.
  const { page } = view.queryState.current;

  const step = (target: number, label: string, path: string): TemplateResult =>
    renderQueryControl(view, {
      className: "button quiet square step",
      content: icon(path, "directional"),
      label,
      change: target >= 1 && target <= pages ? () => ({ page: target }) : undefined,
    });
  const number = (target?: number): TemplateResult =>
    target === undefined
      ? html`<span class="gap" aria-hidden="true">${"…"}</span>`
      : renderQueryControl(view, {
          className: "button quiet number",
          content: target.toLocaleString(settings.locale),
          label: viewPhrase(settings, "view.page", { page: target }),
          current: target === page,
          change: () => ({ page: target }),
        });

  // The numbers shift under the focus, which should stay with the page that was chosen.
  const followCurrentPage = async ({ target }: Event): Promise<void> => {
    if (!(target as Element).matches(".number")) return;
    await host.updateComplete;
    host.shadowRoot!.querySelector<HTMLElement>("[aria-current]")?.focus();
  };

  const label = labelText(settings, host.label ?? "");
  return html`<nav
    class="pager"
    part="pager"
    @click=${followCurrentPage}
    aria-label=${viewPhrase(settings, label ? "view.pagination" : "view.pages", { label })}
  >
    ${step(page - 1, viewPhrase(settings, "view.previousPage"), CHEVRON_LEFT)}
    ${result.onward ? nothing : pageNumbers(page, pages).map(number)}
    ${step(page + 1, viewPhrase(settings, "view.nextPage"), CHEVRON_RIGHT)}
  </nav>`;
}

function describeRange(view: ViewContext, { rows, total, estimatedTotal, query }: Result): string {
  const { settings, paging } = view;

  const skipped = paging === "more" ? 0 : (query.page - 1) * query.pageSize;
  const key = total !== undefined ? "view.range" : estimatedTotal ? "view.roughRange" : "view.openRange";
  return viewPhrase(settings, key, {
    from: skipped + 1,
    to: skipped + rows.length,
    total: total ?? estimatedTotal ?? "",
  });
}

function describeSort({ settings, schema }: ViewContext, result: Result): string {
  const keys = result.query.sort.flatMap(({ field, order }) => {
    const label = schema.sortField(field)?.label;
    const direction = viewPhrase(settings, order === "ASC" ? "view.ascending" : "view.descending");
    return label ? `${labelText(settings, label)}, ${direction}` : [];
  });
  return keys.length > 0 && shownLength(result) > 0
    ? `. ${viewPhrase(settings, "view.sortedBy", { keys: keys.join("; ") })}`
    : "";
}

/** Range and pager. The range is the live region, so it stays in the tree also while there is nothing to see. */
export function renderFooter(view: ViewContext, ownWords: RangeWords): TemplateResult {
  const { host, paging, settings } = view;
  const { result } = view.store;
  const hasRows = result !== undefined && shownLength(result) > 0 && !host.limit;
  const isShown = hasRows && (paging !== "none" || shownLength(result) !== wholeLength(result));
  const waiting = view.status.error ? "" : commonPhrase(settings, "common.loading");
  const range =
    result &&
    (shownLength(result) === 0 ? describeNoRows(view) : (ownWords(result) ?? describeRange(view, result)));

  return html`<div class=${isShown ? "footer" : "visually-hidden"} part=${isShown ? "footer" : nothing}>
    <div role="status">
      <span part="range">${range ?? waiting}</span
      ><span class="visually-hidden">${result && describeSort(view, result)}</span>
    </div>
    ${hasRows ? (paging === "pages" ? renderPager(view, result) : view.region("pager")) : nothing}
  </div>`;
}

// How one figure of a summary is shown.
import { html, type TemplateResult } from "lit";
import { customFieldTypes } from "../../../core/fields/registry.js";
import { formatFilesize } from "../../../core/format-filesize.js";
import { formatMoment } from "../../../core/format-time.js";
import { formatDecimal, formatNumber } from "../../../core/formats.js";
import { summaryPhrase } from "../../../core/phrases/summaries/index.js";
import { toIsoText } from "../../../core/time.js";
import { toNumber, toText } from "../../../core/values.js";
import type { Content } from "../../base/content.js";
import { guarded, PLAIN_RENDERERS, renderValue, type Renderers } from "../cells/renderers.js";
import type { ViewContext } from "../context.js";
import { shownTimeReader } from "../rows/read-times.js";
import { holdsDays, rendererNames, rendererOf, showsNumbers } from "../schema/fields.js";
import { customRenderers } from "../schema/registry.js";
import { holdsTimes } from "./local.js";
import type { SummaryColumn } from "./wanted.js";

const NO_VALUE = "–";
const AMOUNT_RENDERERS = ["currency", "decimal", "filesize", "number"];
const RENDERERS: Renderers = {
  ...PLAIN_RENDERERS,
  filesize: (value, { view }) => formatFilesize(value, view.settings.locale),
};

/** Two decimals, or three digits of a number below one. A currency rounds by its own rule. */
function rounded(average: unknown, renderers: string[]): unknown {
  const number = toNumber(average);
  if (number === undefined || renderers.includes("currency")) return average;
  return Number(Math.abs(number) < 1 ? number.toPrecision(3) : number.toFixed(2));
}

function drawTime(view: ViewContext, column: SummaryColumn, figure: unknown): Content {
  const moment = shownTimeReader(view, column.field, holdsDays(column))(figure);
  if (!moment) return toText(figure);
  return html`<time datetime=${toIsoText(moment)}>${formatMoment(moment, view.settings)}</time>`;
}

/** A figure alone, by its column's renderers. Links, labels, templates and `renderCell` need a row, so they are left out. */
function drawFigure(view: ViewContext, column: SummaryColumn, figure: unknown): Content {
  const { host, settings } = view;
  const { field, summary } = column;
  if (figure === null) return NO_VALUE;
  if (summary === "count") return formatNumber(figure, settings.locale);

  const names = rendererNames(rendererOf(column));
  const renderers = names.filter((name) => customRenderers.has(name) || AMOUNT_RENDERERS.includes(name));
  const value = summary === "avg" ? rounded(figure, renderers) : figure;
  const { format, renderer = column.renderer } = customFieldTypes.get(column.type ?? "") ?? {};
  if (format && !renderer)
    return guarded(host, field, toText(value), () => toText(format(value, { field: column, settings })));
  if (renderers.length > 0)
    return renderValue(value, renderers.join(" "), { view, column, row: { [field]: value } }, RENDERERS);
  if (holdsTimes(column)) return drawTime(view, column, value);
  // The least year or id is written as its cells are, without separators.
  const isAsInCells = (summary === "min" || summary === "max") && !showsNumbers(column);
  return isAsInCells ? toText(value) : formatDecimal(value, settings.locale);
}

/** A figure with the word that says what it is. Its styles are in `summary.css`. */
export function drawSummary(view: ViewContext, column: SummaryColumn, figure: unknown): TemplateResult {
  return withKind(view, column, drawFigure(view, column, figure));
}

export function withKind(view: ViewContext, column: SummaryColumn, content: unknown): TemplateResult {
  const { summary } = column;
  const isOfTimes = (summary === "min" || summary === "max") && holdsTimes(column);
  const word = summaryPhrase(view.settings, isOfTimes ? `summary.${summary}Time` : `summary.${summary}`);
  return html`<span class="suite-summary"
    ><span class="suite-summary-kind">${word}</span>
    <span class="suite-summary-figure">${content}</span></span
  >`;
}

import { html, type TemplateResult } from "lit";
import { formatCurrency, formatFilesize, formatNumber, formatTime } from "../../../core/formats.js";
import { displayIp } from "../../../core/ip-address.js";
import { labelText } from "../../../core/phrases/translate.js";
import { truncate } from "../../../core/truncate.js";
import { toMoment } from "../../../core/time.js";
import { isBlank, messageOf, toList, toNumber, toText, type Row } from "../../../core/values.js";
import { reportMistake } from "../../base/mistakes.js";
import type { Engine } from "../engine.js";
import { rendererNames, type Column, type Content } from "../fields.js";
import { hasLabels, labelOf } from "../labels.js";
import { customRenderers } from "../registry.js";
import { rowUrl } from "./row-url.js";

const DEFAULT_TRUNCATE_LENGTH = 80;

/** Where a value is being drawn. */
export interface Place {
  engine: Engine;
  column: Column;
  row: Row;
}

type BuiltIn = (value: unknown, place: Place) => Content;

/** Parsed JSON can imitate the rest of a Lit template, but cannot give an array a `raw` property. */
const isTemplate = (value: unknown): boolean => {
  const strings = (value as TemplateResult | null | undefined)?.strings;
  return Array.isArray(strings) && "raw" in strings;
};
const isMarkup = (value: unknown): boolean => value instanceof Node || isTemplate(value);

/** Markup stays markup, and anything else becomes text. */
export function toContent(value: unknown): Content {
  return isMarkup(value) ? (value as Content) : toText(value);
}

function labelsOf(
  value: unknown,
  { engine, column, row }: Place,
  fallback: (id: unknown) => unknown,
): string {
  const labels = toList(value).map((id) => labelOf(engine, column, id, row) ?? toText(fallback(id)));
  return labels.filter(Boolean).join(", ");
}

const isGuest = (id: unknown): boolean => isBlank(id) || toNumber(id) === 0;

const user: BuiltIn = (value, place) => {
  const { column, row } = place;
  return labelsOf(value ?? 0, place, (id) => (isGuest(id) || !hasLabels(column) ? row.username : ""));
};

const link: BuiltIn = (value, { engine, column, row }) => {
  const content = toContent(value);
  const href = content && rowUrl(engine, column.href ?? (row.link ? "{link}" : engine.host.rowLink), row);
  if (!column.href && !engine.host.rowLink && !("link" in row)) {
    reportMistake(engine.host, `the link in "${column.field}" has no address. Add href="…" to the column.`);
  }
  return href ? html`<a href=${href}>${content}</a>` : content;
};

const BUILT_INS: Record<string, BuiltIn> = {
  category: (value, place) => labelsOf(value, place, () => ""),
  currency: (value, { engine, column }) => formatCurrency(value, engine.settings.locale, column.currency),
  default: toContent,
  email(value) {
    const address = toText(value).trim();
    return (
      address && html`<a href="mailto:${address.replace(/[%?&#,]/g, encodeURIComponent)}">${address}</a>`
    );
  },
  filesize: (value, { engine }) =>
    toNumber(value) === 0 ? "" : formatFilesize(value, engine.settings.locale),
  "ip-address": (value) => displayIp(toText(value).trim()),
  link,
  number: (value, { engine }) => formatNumber(value, engine.settings.locale),
  "object-id": toText,
  phrase: (value, { engine }) => labelText(engine.settings, toText(value)),
  time(value, { engine }) {
    const moment = toMoment(value);
    const text = formatTime(value, engine.settings);
    if (!moment) return text;
    const iso = new Date(moment.time).toISOString();
    return html`<time datetime=${moment.dateOnly ? iso.slice(0, 10) : iso}>${text}</time>`;
  },
  "truncated-text"(value, { column }) {
    const text = toText(value);
    const short = truncate(text, column.length || DEFAULT_TRUNCATE_LENGTH);
    return short === text ? text : html`<span title=${text}>${short}</span>`;
  },
  user,
  "user-link": (value, place) => (isGuest(value) ? user(value, place) : link(user(value, place), place)),
};

export function isRenderer(name: string): boolean {
  return customRenderers.has(name) || Object.hasOwn(BUILT_INS, name);
}

export function reportUnknownRenderers(view: Element, chain?: string): void {
  for (const name of rendererNames(chain).filter((name) => !isRenderer(name))) {
    const mend = `Use one of ${Object.keys(BUILT_INS).join(", ")}, or call registerRenderer().`;
    reportMistake(view, `the renderer "${name}" is unknown. ${mend}`);
  }
}

/** Runs code of the page's. If it throws, that one cell falls back to its plain value. */
export function guarded(place: Place, value: unknown, draw: () => unknown): unknown {
  try {
    return draw();
  } catch (error) {
    reportMistake(place.engine.host, `drawing "${place.column.field}" failed: ${messageOf(error)}`);
    return value;
  }
}

/** Passes a value through a chain of renderers. With none named, an id shows its label if it has one. */
export function renderValue(value: unknown, chain: string | undefined, place: Place): Content {
  if (!chain) return hasLabels(place.column) ? labelsOf(value, place, (id) => id) : toContent(value);
  let output = value;
  for (const name of rendererNames(chain).filter(isRenderer)) {
    const custom = customRenderers.get(name);
    if (custom) output = guarded(place, output, () => custom(output, place.row));
    // Of the built-in ones, only a link can do anything with markup.
    else if (name === "link" || !isMarkup(output)) output = BUILT_INS[name]!(output, place);
  }
  return toContent(output);
}

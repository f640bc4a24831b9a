import { formatCurrency, formatNumber } from "../../../core/formats.js";
import { labelText } from "../../../core/phrases/translate.js";
import { messageOf, toList, toText, type Row } from "../../../core/values.js";
import { isMarkup, toContent, type Content } from "../../base/content.js";
import { reportMistake } from "../../base/mistakes.js";
import type { Engine } from "../engine.js";
import { rendererNames, type Column } from "../fields.js";
import { hasLabels, labelOf } from "../labels.js";
import { customRenderers } from "../registry.js";

/** Where a value is being drawn. */
export interface Place {
  engine: Engine;
  column: Column;
  row: Row;
}

export type BuiltIn = (value: unknown, place: Place) => Content;

export function labelsOf(
  value: unknown,
  { engine, column, row }: Place,
  fallback: (id: unknown) => unknown,
): string {
  const labels = toList(value).map((id) => labelOf(engine, column, id, row) ?? toText(fallback(id)));
  return labels.filter(Boolean).join(", ");
}

/** `rich-renderers.ts` adds the others, once a view names one that is not here. */
export const builtIns = new Map<string, BuiltIn>(
  Object.entries<BuiltIn>({
    category: (value, place) => labelsOf(value, place, () => ""),
    currency: (value, { engine, column }) => formatCurrency(value, engine.settings.locale, column.currency),
    default: toContent,
    number: (value, { engine }) => formatNumber(value, engine.settings.locale),
    "object-id": toText,
    phrase: (value, { engine }) => labelText(engine.settings, toText(value)),
  }),
);

export function isKnownRenderer(name: string): boolean {
  return customRenderers.has(name) || builtIns.has(name);
}

/** Runs code of the page's. If it throws, that one cell falls back to its plain value. */
export function guarded({ engine, column }: Place, value: unknown, draw: () => unknown): unknown {
  try {
    return draw();
  } catch (error) {
    reportMistake(engine.host, `drawing "${column.field}" failed: ${messageOf(error)}`);
    return value;
  }
}

/** Passes a value through a chain of renderers. With none named, an id shows its label if it has one. */
export function renderValue(value: unknown, chain: string | undefined, place: Place): Content {
  if (!chain) return hasLabels(place.column) ? labelsOf(value, place, (id) => id) : toContent(value);
  let output = value;
  for (const name of rendererNames(chain)) {
    const custom = customRenderers.get(name);
    const builtIn = builtIns.get(name);
    if (custom) output = guarded(place, output, () => custom(output, place.row));
    else if (!builtIn) {
      const mend = `Use one of ${[...builtIns.keys()].sort().join(", ")}, or call registerRenderer().`;
      reportMistake(place.engine.host, `the renderer "${name}" is unknown. ${mend}`);
    }
    // Of the built-in ones, only a link can do anything with markup.
    else if (name === "link" || !isMarkup(output)) output = builtIn(output, place);
  }
  return toContent(output);
}

import { labelText } from "../../../../core/phrases/translate.js";
import { childrenByParent } from "../../../../core/query/option-tree.js";
import type { Option } from "../../../../core/query/query.js";
import type { Settings } from "../../../../core/settings.js";
import { toText } from "../../../../core/values.js";
import type { Suggestion } from "../../../picker/index.js";
import type { Editing } from "../editor.js";

/** A field's own options, in the user's language. */
interface Listed {
  options: Suggestion[];
  byId: Map<string, Option>;
  /** The label of an option without a value. */
  emptyLabel: string;
}

const NONE: Option[] = [];
const prepared = new WeakMap<Option[], Listed & { settings: Settings }>();

/** Each option followed by those below it. */
export function asTree(options: readonly Option[]): Suggestion[] {
  if (!options.some(({ parent }) => toText(parent))) return [...options];
  const children = childrenByParent(options);
  const placed = new Map<Option, Suggestion>();
  // Options that are each other's parents have no root, and come last.
  const waiting = [...(children.get(undefined) ?? []), ...options]
    .reverse()
    .map((option) => ({ option, depth: 0 }));
  for (let next; (next = waiting.pop());) {
    const { option, depth } = next;
    if (placed.has(option)) continue;
    placed.set(option, { ...option, depth });
    for (const child of children.get(toText(option.value))?.toReversed() ?? [])
      waiting.push({ option: child, depth: depth + 1 });
  }
  return [...placed.values()];
}

export function listedOf({ field: { options: given = NONE }, settings }: Editing): Listed {
  if (prepared.get(given)?.settings !== settings) {
    const all = given.map((option) => {
      const label = labelText(settings, toText(option.label ?? option.value));
      return label === option.label ? option : { ...option, label };
    });
    const options = asTree(all.filter(({ value }) => toText(value)));
    prepared.set(given, {
      settings,
      options,
      byId: new Map(options.map((option) => [toText(option.value), option])),
      emptyLabel: all.find(({ value }) => !toText(value))?.label ?? "",
    });
  }
  return prepared.get(given)!;
}

// The `view[...]` parameters of a request, checked before any of them reaches the database.
import { lengthProblem } from "../../../core/query/query-string.js";
import { MAX_VALUE_LENGTH, QueryError } from "../../../core/query/query.js";
import {
  MAX_GROUP_LEVELS,
  parseGroupLevel,
  SUMMARY_KINDS,
  type GroupLevel,
  type GroupValue,
  type SummaryKind,
  type ViewRequest,
} from "../../../core/query/view-request.js";
import { toText } from "../../../core/values.js";
import type { ViewField } from "../fields.js";
import { MAX_FACETS, MAX_SUMMARIES } from "./limits.js";

/** In characters. It has room for the longest values of all levels, with their escapes. */
const MAX_PARAMETER_LENGTH = MAX_GROUP_LEVELS * (MAX_VALUE_LENGTH + 1) * 6;

export interface Asked {
  /** The kinds of summary, by field. */
  summaries: Map<string, Set<SummaryKind>>;
  levels: GroupLevel[];
  /** The values of the opened levels. */
  opened: GroupValue[];
  timeZone: string;
  facets: string[];
  /** The row whose children are wanted, or `null` for the roots. */
  parent?: string | null;
}

interface Offering {
  field(name: string): Pick<ViewField<never>, "summary" | "groupable" | "facet"> | undefined;
  options: { timeZone?: string; parentColumn?: string };
}

function refuse(name: keyof ViewRequest, problem: string): never {
  throw new QueryError(`view[${name}]`, problem);
}

const quoted = (text: string): string => `"${text.slice(0, 50)}"`;

function itemsIn(name: keyof ViewRequest, text: string, most: number): string[] {
  const items = text ? text.split(",").map((item) => item.trim()) : [];
  return items.length > most ? refuse(name, `has more than ${most} items`) : items;
}

function readSummaries(text: string, view: Offering): Asked["summaries"] {
  const summaries: Asked["summaries"] = new Map();
  for (const item of itemsIn("summary", text, MAX_SUMMARIES)) {
    const kind = SUMMARY_KINDS.find((known) => item.endsWith(`:${known}`));
    if (!kind)
      refuse("summary", `${quoted(item)} must be a field, a colon and one of ${SUMMARY_KINDS.join(", ")}`);
    const name = item.slice(0, -kind.length - 1);
    if (!view.field(name)?.summary) refuse("summary", `${quoted(name)} is not a field with a summary`);
    summaries.set(name, (summaries.get(name) ?? new Set<SummaryKind>()).add(kind));
  }
  return summaries;
}

function readOpened(text: string, levels: number): GroupValue[] {
  let values: unknown;
  try {
    values = JSON.parse(text || "[]");
  } catch {
    // It is refused below.
  }
  if (!Array.isArray(values) || values.some((value) => typeof value === "object" && value !== null))
    refuse("group", 'must be a JSON list of values, such as ["DE",null]');
  if (values.length > levels) refuse("group", "has more values than view[groupBy] has levels");
  const problem = lengthProblem(values.map(toText));
  return problem ? refuse("group", problem) : (values as GroupValue[]);
}

function readTimeZone(timeZone: string): string {
  try {
    // A formatter is kept for each spelling, so only one is handed on.
    return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    return refuse("timeZone", "must be a time zone, such as Europe/Berlin");
  }
}

function readParent(parent: string, roots: string, view: Offering, isGrouped: boolean): Asked["parent"] {
  if (!parent && !roots) return undefined;
  const name = parent ? "parent" : "roots";
  if (!view.options.parentColumn) refuse(name, "is not offered: this view has no parentColumn");
  if (isGrouped) refuse(name, "cannot be combined with view[groupBy]");
  if (roots && parent) refuse("roots", "cannot be combined with view[parent]");
  if (roots && roots !== "1") refuse("roots", "must be 1");
  const problem = lengthProblem(parent);
  return problem ? refuse("parent", problem) : parent || null;
}

/** What a request asks beyond rows, if anything. An empty parameter counts as none. */
export function readAsked(params: URLSearchParams, view: Offering): Asked | undefined {
  function text(name: keyof ViewRequest): string {
    const [value = "", another] = params.getAll(`view[${name}]`);
    if (another !== undefined) refuse(name, "takes one value");
    return value.length > MAX_PARAMETER_LENGTH
      ? refuse(name, `is longer than ${MAX_PARAMETER_LENGTH} characters`)
      : value;
  }

  const summaries = readSummaries(text("summary"), view);
  const levels = itemsIn("groupBy", text("groupBy"), MAX_GROUP_LEVELS).map(parseGroupLevel);
  for (const { field } of levels)
    if (!view.field(field)?.groupable) refuse("groupBy", `${quoted(field)} is not a groupable field`);
  const opened = readOpened(text("group"), levels.length);
  const facets = [...new Set(itemsIn("facets", text("facets"), MAX_FACETS))];
  for (const name of facets) if (!view.field(name)?.facet) refuse("facets", `${quoted(name)} is not a facet`);
  const parent = readParent(text("parent"), text("roots"), view, levels.length > 0);
  if (summaries.size + levels.length + facets.length === 0 && parent === undefined) return undefined;

  const timeZone = text("timeZone") ? readTimeZone(text("timeZone")) : (view.options.timeZone ?? "UTC");
  return { summaries, levels, opened, timeZone, facets, parent };
}

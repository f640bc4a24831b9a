// The body of a bulk request, checked before any of it reaches the database.
import { encodeParameters, lengthProblem } from "../../../core/query/query-string.js";
import { cleanFilterText, FILTER_MODES, QueryError } from "../../../core/query/query.js";
import { isRecord, toList, toText, type Row } from "../../../core/values.js";
import { HttpError } from "../../http.js";

export const MAX_BODY_BYTES = 4_000_000;
export const MAX_ROWS = 200_000;
const MAX_REASON_LENGTH = 2000;

/** All rows that match a query, less some. */
export interface AllMatching {
  params: URLSearchParams;
  except: Set<string>;
  expectedCount: number;
  /** That of all matching rows, the exceptions too, when the user was asked. */
  expectedDigest?: string;
}

export function checkRowCount(count: number): void {
  if (count > MAX_ROWS)
    throw new HttpError(
      413,
      "too_many",
      `At most ${MAX_ROWS.toLocaleString("en")} items can be changed at once.`,
    );
}

/** Past 2^53, several whole numbers are read as the same one. */
export function isRounded(id: unknown): boolean {
  return typeof id === "number" && Math.abs(id) > Number.MAX_SAFE_INTEGER;
}

export function readIds(body: Row, name: string): Set<string> {
  const ids = body[name] ?? [];
  if (!Array.isArray(ids) || !ids.every((id) => typeof id === "string" || typeof id === "number"))
    throw new QueryError(name, "must be a list of ids");
  checkRowCount(ids.length);
  if (ids.some(isRounded))
    throw new QueryError(name, "holds a number too large to be exact; send it as text");
  return new Set(ids.map(String));
}

function objectIn(body: Row, name: string): Row {
  const value = body[name] ?? {};
  if (!isRecord(value)) throw new QueryError(name, "must be an object");
  return value;
}

/** The parameters of the address, and then those of the body that have a reader. */
export function readParameters(request: Request, body: Row, names: string[]): URLSearchParams {
  const leadsToReader = (spelled: string): boolean => names.some((name) => `${name}[]`.startsWith(spelled));
  return encodeParameters(objectIn(body, "parameters"), new URL(request.url).searchParams, leadsToReader);
}

export function readReason({ reason = "" }: Row): string {
  if (typeof reason !== "string" || reason.length > MAX_REASON_LENGTH)
    throw new QueryError("reason", `must be text of at most ${MAX_REASON_LENGTH} characters`);
  if (reason.includes("\0")) throw new QueryError("reason", "holds a null character");
  return reason;
}

function filterProblem(value: unknown): string | undefined {
  const values: unknown[] = Array.isArray(value) ? value : [value];
  // A value that spells as nothing would widen the set.
  const isText = (item: unknown): item is string => typeof item === "string" && item.trim() !== "";
  return values.length > 0 && values.every(isText) ? lengthProblem(values) : "must be text, or a list of it";
}

/** An address leaves out a mode or a value that does not fit the other. Here that would widen the set. */
function modeProblem(mode: unknown, value: unknown): string | undefined {
  // A range without bounds is no value.
  const hasValue = toList(value).some((item) => cleanFilterText(toText(item)));
  if (!FILTER_MODES.some((known) => known === mode)) return `must be one of ${FILTER_MODES.join(", ")}`;
  if (mode === "not") return hasValue ? undefined : "needs a value in filters";
  return hasValue ? "takes no value in filters" : undefined;
}

export function readAllMatching(
  body: Row,
  fieldOf: (id: string) => { filter?: unknown; filterModes?: boolean } | undefined,
): AllMatching {
  const { search = "", expectedCount, expectedDigest } = body;
  if (expectedDigest !== undefined && typeof expectedDigest !== "string")
    throw new QueryError("expectedDigest", "must be text");
  if (typeof search !== "string") throw new QueryError("search", "must be text");
  if (typeof expectedCount !== "number" || !Number.isInteger(expectedCount) || expectedCount < 0)
    throw new QueryError("expectedCount", "must be a whole number, unless there are ids");
  checkRowCount(expectedCount);
  const filters = objectIn(body, "filters");
  for (const id of Object.keys(filters)) {
    const problem = fieldOf(id)?.filter ? filterProblem(filters[id]) : "is not a filter of this view";
    if (problem) throw new QueryError(`filters[${id.slice(0, 50)}]`, problem);
  }
  const filterModes = objectIn(body, "filterModes");
  for (const id of Object.keys(filterModes)) {
    const problem = fieldOf(id)?.filterModes
      ? modeProblem(filterModes[id], Object.hasOwn(filters, id) ? filters[id] : [])
      : "is not a filter with modes";
    if (problem) throw new QueryError(`filterModes[${id.slice(0, 50)}]`, problem);
  }
  return {
    params: encodeParameters({ search, filters, filterModes }),
    except: readIds(body, "except"),
    expectedCount,
    expectedDigest,
  };
}

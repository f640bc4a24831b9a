import { parseTest } from "../../core/available-if.js";
import { encodeParameters } from "../../core/query/query-string.js";
import { QueryError } from "../../core/query/query.js";
import { isRecord, toText, type Row } from "../../core/values.js";
import { admit, type Awaitable, type Context } from "../context.js";
import { HttpError, jsonHandler, type Handler } from "../http.js";
import { readJsonObject } from "../read-json.js";
import type { ViewDefinition } from "./view-definition.js";

const MAX_ROWS = 200_000;
const MAX_BODY_BYTES = 4_000_000;
const MAX_REASON_LENGTH = 2000;

export interface BulkFailure {
  id: string | number;
  message: string;
}

export interface BulkOptions<Parameters, User> {
  /** The item's `available-if`, or a function. It is checked on each row as the view would send it. */
  availableIf?: string | ((row: Row, context: Context<Parameters, User>) => boolean);
  /** Acts on the rows that passed. It may list those that it could not change. */
  run: (
    rows: Row[],
    context: Context<Parameters, User> & { reason: string },
  ) => Awaitable<BulkFailure[] | void>;
}

function idList(body: Row, name: string): string[] {
  const ids = body[name] ?? [];
  if (!Array.isArray(ids) || !ids.every((id) => typeof id === "string" || typeof id === "number"))
    throw new QueryError(name, "must be a list of ids");
  return [...new Set(ids.map(String))];
}

function objectIn(body: Row, name: string): Row {
  const value = body[name] ?? {};
  if (!isRecord(value)) throw new QueryError(name, "must be an object");
  return value;
}

/** The handler behind a `bulk-endpoint`. Whatever it is sent, it acts only on rows that the view would show this user. */
export function bulkHandler<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  { availableIf, run }: BulkOptions<Parameters, User>,
): Handler {
  type Asking = Context<Parameters, User>;
  const isAvailable =
    typeof availableIf === "string" ? parseTest(availableIf) : (availableIf ?? (() => true));
  const { idField } = definition;

  async function fetchRows(query: Row, context: Asking, ids: string[], except: boolean): Promise<Row[]> {
    const decoded = definition.decode(encodeParameters(query));
    if (decoded.errors[0]) throw decoded.errors[0];
    const rows = await definition.rows(decoded.query, context, { ids, except, limit: MAX_ROWS + 1 });
    if (rows.length > MAX_ROWS)
      throw new HttpError(413, "too_many", `At most ${MAX_ROWS} items can be changed at once.`);
    if (rows.some((row) => row[idField] === undefined))
      throw new TypeError(`The view's rows have no "${idField}". Select it, or set idField.`);
    return rows;
  }

  async function findMatching(body: Row, context: Asking): Promise<Row[]> {
    const { search = "", expectedCount } = body;
    if (typeof search !== "string") throw new QueryError("search", "must be text");
    if (!Number.isInteger(expectedCount))
      throw new QueryError("expectedCount", "must be a whole number, unless there are ids");
    const filters = objectIn(body, "filters");
    // A value that spells as nothing would widen the set.
    const isText = (value: unknown): boolean => typeof value === "string" && value.trim() !== "";
    for (const [id, value] of Object.entries(filters)) {
      if (![value].flat().every(isText) || toText(value) === "")
        throw new QueryError(`filters[${id}]`, "must be text, or a list of it");
    }
    const rows = await fetchRows({ search, filters }, context, idList(body, "except"), true);
    if (rows.length !== expectedCount) {
      throw new HttpError(
        409,
        "count_changed",
        `${rows.length} items match now, not ${toText(expectedCount)}. Nothing was changed.`,
      );
    }
    return rows;
  }

  async function handle(request: Request): Promise<unknown> {
    const body = await readJsonObject(request, MAX_BODY_BYTES);
    const params = encodeParameters(objectIn(body, "parameters"), new URL(request.url).searchParams);
    const context = await admit(definition.options, request, params);
    const { reason = "" } = body;
    if (typeof reason !== "string" || reason.length > MAX_REASON_LENGTH)
      throw new QueryError("reason", `must be text of at most ${MAX_REASON_LENGTH} characters`);
    if (reason.includes("\0")) throw new QueryError("reason", "holds a null character");

    const ids = "ids" in body ? idList(body, "ids") : undefined;
    const found = await (ids ? fetchRows({}, context, ids, false) : findMatching(body, context));
    const suited = found.filter((row) => isAvailable(row, context));
    const failed = (suited.length > 0 && (await run(suited, { ...context, reason }))) || [];

    // Ids were asked for one by one, so each that is left out gets its reason.
    const [foundIds, suitedIds] = [found, suited].map(
      (rows) => new Set(rows.map((row) => toText(row[idField]))),
    );
    const refused = (ids ?? [])
      .filter((id) => !suitedIds!.has(id))
      .map((id) => ({
        id,
        message: foundIds!.has(id) ? "This item does not allow it." : "This item was not found.",
      }));
    return { count: suited.length - failed.length, failed: [...refused, ...failed] };
  }

  return jsonHandler(["POST"], handle);
}

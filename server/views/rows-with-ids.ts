import { lengthProblem } from "../../core/query/query-string.js";
import { QueryError, type Page, type Query } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import type { Context } from "../context.js";
import { MAX_ROWS } from "./bulk/bulk-request.js";
import { chosenRows } from "./chosen-rows.js";
import type { ViewDefinition } from "./view-definition.js";

/** The view's rows with exactly these ids, not yet presented. */
export async function rowsWithIds<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  ids: string[],
  context: Context<Parameters, User>,
  query = definition.defaults,
): Promise<Row[]> {
  if (ids.length === 0) return [];
  const { key } = definition;
  const { rows } = await chosenRows(definition, query, context, { ids, except: false, limit: MAX_ROWS });
  const absent = key.fields.find((field) => rows[0] && rows[0][field] === undefined);
  if (absent) throw new TypeError(`The view's rows have no "${absent}". Select it, or set idField.`);
  // A collation may take "abc" for "ABC".
  const wanted = new Set(ids);
  return rows.filter((row) => wanted.has(key.idOf(row)));
}

/** A page of the rows with these ids, in their order. */
export async function pageWithIds<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  ids: string[],
  context: Context<Parameters, User>,
  query: Query,
): Promise<Page> {
  const wanted = [...new Set(ids)];
  const problem = lengthProblem(wanted);
  if (problem) throw new QueryError("ids", problem);
  const found = await rowsWithIds(definition, wanted, context, query);
  const shown = found.length > 0 ? await definition.present(found, context) : [];
  const byId = new Map(shown.map((row) => [definition.key.idOf(row), row]));
  const rows = wanted.map((id) => byId.get(id)).filter((row) => row !== undefined);
  const { page, pageSize } = query;
  return { rows: rows.slice((page - 1) * pageSize, page * pageSize), total: rows.length };
}

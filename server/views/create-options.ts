import { sql, type SelectQueryBuilder, type SqlBool } from "kysely";
import { lengthProblem } from "../../core/query/query-string.js";
import { QueryError } from "../../core/query/query.js";
import { fold } from "../../core/fold.js";
import { admit, type AccessOptions, type Context } from "../context.js";
import { readHandler, type Handler } from "../http.js";
import { isOneOfSql } from "../sqlite/value-sql.js";
import { positionSql, sortSql, valueSql } from "./column-sql.js";
import { bracketed } from "./enclose.js";
import { columnOf, type AnySelect, type ColumnSource } from "./fields.js";

const MAX_SUGGESTIONS = 20;
/** A category tree is fetched whole. */
const MAX_OPTIONS = 5000;

export interface OptionsSource<DB, Tables extends keyof DB, Parameters, User> extends AccessOptions<
  Parameters,
  User
> {
  /** The rows to choose from. It needs no `select`. */
  query: (context: Context<Parameters, User>) => SelectQueryBuilder<DB, Tables, object>;
  /** The column of the id. */
  value: string;
  label: string | ColumnSource;
  /** The column of the parent's id, for a tree. */
  parent?: string;
  locale?: string;
}

/** The handler behind an `options-endpoint`: labels for `ids[]`, suggestions for `search`, or else all options. */
export function createOptions<DB, Tables extends keyof DB, Parameters = unknown, User = undefined>(
  options: OptionsSource<DB, Tables, Parameters, User>,
): Handler {
  const label = columnOf(
    "label",
    typeof options.label === "string" ? { column: options.label } : options.label,
  );
  const value = sql.ref(options.value);

  return readHandler(async (request) => {
    const params = new URL(request.url).searchParams;
    const context = await admit(options, request, params);
    const ids = params.getAll("ids[]");
    const search = params.get("search")?.trim();
    for (const [name, input] of Object.entries({ ids, search })) {
      const problem = lengthProblem(input ?? "");
      if (problem) throw new QueryError(name, problem);
    }

    let select = bracketed(options.query(context) as unknown as AnySelect)
      .clearSelect()
      .select([sql`${value}`.as("value"), sql`${valueSql(label)}`.as("label")]) as AnySelect;
    if (options.parent) select = select.select(sql.ref(options.parent).as("parent"));
    if (ids.length > 0) return select.where(sql<SqlBool>`${isOneOfSql(value, ids)}`).execute();

    if (search) {
      const position = positionSql(label, fold(search));
      // Labels that start with the text come first.
      select = select
        .where(sql<SqlBool>`${position} > 0`)
        .clearOrderBy()
        .orderBy(sql`${position} > 1`);
    }
    for (const term of sortSql(label, "ASC", options.locale ?? "en")) select = select.orderBy(term);
    return select.limit(search === undefined ? MAX_OPTIONS : MAX_SUGGESTIONS).execute();
  });
}

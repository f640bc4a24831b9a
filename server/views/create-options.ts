import { sql, type SelectQueryBuilder, type SqlBool } from "kysely";
import { lengthProblem } from "../../core/query/query-string.js";
import { QueryError } from "../../core/query/query.js";
import { fold } from "../../core/fold.js";
import type { Row } from "../../core/values.js";
import { admit, type AccessOptions, type Context } from "../context.js";
import { readHandler, type Handler } from "../http.js";
import { valueSql, type AnySelect } from "../sql/expressions.js";
import { dialectOf } from "./dialect-of.js";
import { bracketed } from "./enclose.js";
import { columnOf, type ColumnSource } from "./fields.js";
import { refusingBadValues } from "./refused-values.js";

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
  const value = columnOf(options.value, { type: "raw" });

  async function find(context: Context<Parameters, User>, ids: string[], search?: string): Promise<Row[]> {
    let select = bracketed(options.query(context) as unknown as AnySelect)
      .clearSelect()
      .select([sql.ref(options.value).as("value"), sql`${valueSql(label.column)}`.as("label")]) as AnySelect;
    if (options.parent) select = select.select(sql.ref(options.parent).as("parent"));
    const dialect = dialectOf(select);
    const columnFor = await dialect.inspect(select, [value, label], options.locale ?? "en");
    if (ids.length > 0)
      return dialect.rows(
        select.where(sql<SqlBool>`${columnFor(value).matches({ kind: "oneOf", values: ids })}`),
      );

    const text = columnFor(label);
    const terms = text.sortTerms("ASC");
    if (search) {
      const folded = fold(search);
      select = select
        .where(sql<SqlBool>`${text.matches({ kind: "contains", folded, translated: false })}`)
        .clearOrderBy();
      terms.unshift({ key: text.startsWith(folded), order: "DESC" });
    }
    return dialect.rows(select.limit(search === undefined ? MAX_OPTIONS : MAX_SUGGESTIONS), terms);
  }

  return readHandler(async (request) => {
    const params = new URL(request.url).searchParams;
    const context = await admit(options, request, params);
    const ids = params.getAll("ids[]");
    const search = params.get("search")?.trim();
    for (const [name, input] of Object.entries({ ids, search })) {
      const problem = lengthProblem(input ?? "");
      if (problem) throw new QueryError(name, problem);
    }
    return refusingBadValues(context, {}, () => find(context, ids, search));
  });
}

import { sql, type SelectQueryBuilder, type SqlBool } from "kysely";
import { fold } from "../../core/fold.js";
import type { Row } from "../../core/values.js";
import type { AccessOptions, Context } from "../context.js";
import type { Handler } from "../http.js";
import { valueSql, type AnySelect } from "../sql/expressions.js";
import { dialectOf } from "./dialect-of.js";
import { bracketed } from "./enclose.js";
import { columnOf, type ColumnSource } from "./fields.js";
import { listOptions, type OptionsList } from "./list-options.js";
import { optionsHandler, type Wanted } from "./options-handler.js";
import { refusingBadValues } from "./refused-values.js";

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
  options: OptionsSource<DB, Tables, Parameters, User> | OptionsList<Parameters, User>,
): Handler {
  if ("list" in options) return listOptions(options);
  const label = columnOf(
    "label",
    typeof options.label === "string" ? { column: options.label } : options.label,
  );
  const value = columnOf(options.value, { type: "raw" });

  const find = async (context: Context<Parameters, User>, { ids, search, limit }: Wanted): Promise<Row[]> => {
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
    return dialect.rows(select.limit(limit), terms);
  };

  return optionsHandler(options, (context, wanted) =>
    refusingBadValues(context, {}, () => find(context, wanted)),
  );
}

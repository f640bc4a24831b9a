// Counts and modes for a list that is kept in a table of links. As in a row, only the ids that are offered count.
import { sql } from "kysely";
import { toText } from "../../core/values.js";
import type { Context } from "../context.js";
import { failsSql, type AnySelect, type Sql } from "../sql/expressions.js";
import { narrowed } from "../sql/selects.js";
import { Tally } from "../sql/tally.js";
import type { RecordKey } from "../views/record-key.js";
import { valueFor } from "../views/totals/group-values.js";
import { MAX_GROUPS, tooMany } from "../views/totals/limits.js";
import type { LinkedList } from "../views/plan.js";
import type { Field } from "./fields.js";
import type { Links } from "./links.js";
import { Offers } from "./offers.js";

type Counts = Awaited<ReturnType<LinkedList["counts"]>>;

export function linkedList(field: Field, links: Links, key: RecordKey, context: Context): LinkedList {
  const { table, from, to } = links;
  const { db, dialect } = table;
  const all = (): AnySelect =>
    db
      .selectFrom(table.name)
      .select([...from, to].map((name) => sql.id(name).as(name)))
      .where(sql.id(to), "is not", null)
      .distinct();

  /** The offered ids among these links, each with the number of its records. */
  async function offeredIn(select: AnySelect, param: string): Promise<Counts> {
    const source = { column: to, type: "raw", prepared: false } as const;
    const measures = (await dialect.inspect(select, [source], "en"))(source).measures();
    const tally = new Tally(dialect, select);
    const [keyOf, countOf] = [tally.by(measures.key), tally.aggregate("COUNT")];
    const rows =
      (await tally.rows(MAX_GROUPS)) ?? tooMany(param, MAX_GROUPS, `different ids in "${field.name}"`);
    const counts = rows.map((row) => ({
      value: valueFor(measures, keyOf(row)),
      count: Number(countOf(row)),
    }));
    const isOffered = await new Offers(context).among(
      field,
      counts.map(({ value }) => value),
    );
    return counts.filter(({ value }) => isOffered(value));
  }

  const hasOneOf = (counts: Counts): Promise<Sql> =>
    links.filter(
      key.columns,
      counts.map(({ value }) => toText(value)),
    );

  function linksOf(select: AnySelect): AnySelect {
    const names = key.columns.map((_, at) => `suiteid${at}`);
    const keys = dialect.tallying
      .asSubquery(select.clearOrderBy())
      .select(key.columns.map((column, at) => sql.ref(column).as(names[at]!)));
    const isOfRecord = sql`(${sql.join(from.map((name) => sql.id(name)))})
      IN (SELECT ${sql.raw(names.join())} FROM ${keys} AS suitekeys)`;
    return narrowed(all(), [isOfRecord]);
  }

  return {
    isFilled: async (scope) =>
      field.options
        ? hasOneOf(await offeredIn(linksOf(scope), `filterModes[${field.name}]`))
        : links.filter(key.columns),

    async counts(select, param) {
      const counts = await offeredIn(linksOf(select), param);
      const blanks = await dialect.count(db, narrowed(select, [failsSql(await hasOneOf(counts))]));
      return blanks > 0 ? [...counts, { value: null, count: blanks }] : counts;
    },
  };
}

import { sql } from "kysely";
import type { Condition } from "../../core/query/conditions.js";
import type { Column, ResolvedColumn } from "../sql/dialect.js";
import { idPartSql, type Sql } from "../sql/expressions.js";
import { foldedColumn, orderColumn } from "../sql/helper-columns.js";
import { carrierOf } from "./carriers.js";
import { isNumberWithinSql, isOneOfSql, isTimeWithinSql, listsOneOfSql } from "./conditions.js";
import { isAmount, isNumeric, isTemporal, type Kind, type Typed } from "./kinds.js";
import { isBlankSql, measuresOf } from "./measures.js";
import {
  daySql,
  displayIpSql,
  foldSql,
  isTruthySql,
  numberSql,
  orderSql,
  textSql,
  timeSql,
  withFilledNumbers,
  withWrittenDay,
} from "./value-sql.js";

const withoutWildcards = (text: string): string => text.replace(/[\\%_]/g, "\\$&");
const anywhere = (text: string): string => `%${withoutWildcards(text)}%`;

export function sortKeySql(source: ResolvedColumn, stored: Typed, collation: Sql): Sql {
  const { column, type, prepared, timeUnit, isDay, isNatural } = source;
  const typed = isNatural ? withFilledNumbers(stored) : stored;
  const { value, kind } = typed;
  if (type === "raw" || isAmount(kind)) return value;
  // Whatever the field says, what the database knows to be a time or a number sorts as one.
  if (type === "time" || isTemporal(kind)) return (isDay ? daySql : timeSql)(typed, timeUnit);
  if (type === "number" || isNumeric(kind)) return numberSql(typed);
  return prepared ? sql.ref(orderColumn(column as string)) : sql`(${orderSql(typed)} COLLATE ${collation})`;
}

/** The kind of what `sortKeySql` gives, as far as a cursor has to know. */
function sortedKind({ type, isNatural }: ResolvedColumn, stored: Kind): Kind {
  const kind = isNatural ? "text" : stored;
  if (type === "raw" || isAmount(kind) || isTemporal(kind)) return kind;
  return type === "time" ? "double" : isNumeric(kind) ? kind : "text";
}

/** `isCurrent` says that a prepared column is of today's version. */
export function postgresColumn(
  source: ResolvedColumn,
  typed: Typed,
  collation: Sql,
  isCurrent: boolean,
): Column {
  const isRaw = source.type === "raw";

  function folded(): Sql {
    if (!source.prepared) return foldSql(typed);
    const stored = sql.ref(foldedColumn(source.column as string));
    return isCurrent ? stored : foldSql({ value: stored, kind: "text" });
  }

  // Unlike a function, LIKE lets the planner estimate the matches, and use a trigram index.
  const isLike = (pattern: string): Sql => sql`${folded()} LIKE ${pattern}`;

  function matches(condition: Condition): Sql {
    switch (condition.kind) {
      case "contains":
        return isLike(anywhere(condition.folded));
      case "oneOf":
        return isOneOfSql(typed, condition.values);
      case "boolean":
        return condition.expected ? isTruthySql(typed) : sql`(${isTruthySql(typed)}) IS NOT TRUE`;
      case "number":
        return isNumberWithinSql(typed, isRaw, condition.from, condition.to);
      case "time":
        return isTimeWithinSql(
          source.isDay ? withWrittenDay(typed) : typed,
          isRaw,
          condition.from,
          condition.to,
          source.timeUnit,
        );
      case "ip":
        return condition.spellings.length > 0
          ? sql`${displayIpSql(typed)} IN (${sql.join(condition.spellings)})`
          : sql`strpos(${displayIpSql(typed)}, ${condition.part}) > 0`;
    }
  }

  return {
    value: typed.value,
    carrier: carrierOf(typed.kind),
    text: () => textSql(typed),
    folded,
    matches,
    startsWith: (text) => isLike(`${withoutWildcards(text)}%`),
    listsOneOf: (ids) => listsOneOfSql(typed, ids),
    isBlank: () => isBlankSql(typed),
    measures: () => measuresOf(typed, source),
    sortTerms: (order) => [
      {
        key: sortKeySql(source, typed, collation),
        order,
        carrier: carrierOf(sortedKind(source, typed.kind)),
      },
    ],
  };
}

export function containsAll(columns: Column[], texts: string[]): Sql {
  // Folded text has no line break, so no match spans two columns.
  const parts = columns.map((column) => column.folded());
  return sql`concat_ws(chr(10), ${sql.join(parts)}) LIKE ALL (${texts.map(anywhere)}::text[])`;
}

export function hasJoinedId(columns: Column[], ids: string[]): Sql {
  const parts = columns.map((column) => idPartSql(column.text()));
  return isOneOfSql({ value: sql`(${sql.join(parts, sql` || ',' || `)})`, kind: "text" }, ids);
}

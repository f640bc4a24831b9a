import { sql } from "kysely";
import type { Condition, TimeBound } from "../../core/query/conditions.js";
import type { Column, ResolvedColumn, SortTerm } from "../sql/dialect.js";
import { idPartSql, rangeSql, type Sql } from "../sql/expressions.js";
import { foldedColumn } from "../sql/helper-columns.js";
import { bytes, carrierOf, floats, times } from "./carriers.js";
import { isDateWithinSql, isOneOfSql, listsOneOfSql } from "./conditions.js";
import { keyColumn, keySql } from "./helpers.js";
import { isNumeric, isTemporal, type Typed } from "./kinds.js";
import { bound } from "./literals.js";
import { isBlankSql, measuresOf } from "./measures.js";
import { foldSql, orderSql, SEPARATOR, textSql, weightsSql, withFilledNumbers } from "./text-sql.js";
import { daySql, displayIpSql, isTruthySql, numberSql, timeSql, withWrittenDay } from "./value-sql.js";

/** `hasHelpers` says that the query reaches the columns that `prepareColumns` adds for this source. */
export function mysqlColumn(
  { column, type, timeUnit, isDay, isNatural }: ResolvedColumn,
  typed: Typed,
  collation: string,
  hasHelpers: boolean,
): Column {
  const { value, kind } = typed;
  // A helper column reads times in the usual way.
  const storedKey =
    hasHelpers && !timeUnit && !isDay ? sql.ref(keyColumn(column as string, type)) : undefined;

  const folded = (): Sql =>
    hasHelpers && type === "text" ? sql.ref(foldedColumn(column as string)) : foldSql(typed);

  /** Where folded text begins, counted from 1; 0 if it is not there. No character of it is a wildcard. */
  const position = (text: string): Sql => sql`LOCATE(${weightsSql(bound(text))}, ${folded()})`;

  function isTimeWithin(from?: TimeBound, to?: TimeBound): Sql {
    if (isTemporal(kind)) return isDateWithinSql(typed, from, to);
    const boundSql = ({ time, day }: TimeBound): Sql | number =>
      isNumeric(kind)
        ? time
        : sql`CASE WHEN ${textSql(typed)} LIKE '____-__-__' THEN ${day} ELSE ${time} END`;
    const time = (type === "time" && storedKey) || timeSql(isDay ? withWrittenDay(typed) : typed, timeUnit);
    return rangeSql(time, from && boundSql(from), to && boundSql(to));
  }

  function matches(condition: Condition): Sql {
    switch (condition.kind) {
      case "contains":
        return sql`${position(condition.folded)} > 0`;
      case "oneOf":
        return isOneOfSql(typed, condition.values);
      case "boolean":
        return condition.expected ? isTruthySql(typed) : sql`${isTruthySql(typed)} IS NOT TRUE`;
      case "number":
        return rangeSql((type === "number" && storedKey) || numberSql(typed), condition.from, condition.to);
      case "time":
        return isTimeWithin(condition.from, condition.to);
      case "ip":
        return condition.spellings.length > 0
          ? sql`${displayIpSql(typed)} IN (${sql.join(condition.spellings.map(bound))})`
          : sql`LOCATE(${bound(condition.part)}, ${displayIpSql(typed)}) > 0`;
    }
  }

  function sortTerms(order: SortTerm["order"]): SortTerm[] {
    if (isNatural) return [{ key: orderSql(withFilledNumbers(typed), collation), order, carrier: bytes }];
    if (isDay && kind !== "date")
      return [{ key: daySql(typed, timeUnit), order, carrier: isTemporal(kind) ? times : floats }];
    if (isTemporal(kind)) return [{ key: timeSql(typed), order, indexed: value, carrier: times }];
    if (type === "time" && timeUnit) return [{ key: timeSql(typed, timeUnit), order, carrier: floats }];
    const computed = storedKey ? undefined : keySql(typed, type, collation);
    const key = computed ?? storedKey ?? value;
    const carrier = key === value ? carrierOf(typed) : type === "text" ? bytes : floats;
    return [{ key, order, indexed: computed ? undefined : key, carrier }];
  }

  return {
    value,
    carrier: carrierOf(typed),
    text: () => textSql(typed),
    folded,
    matches,
    sortTerms,
    listsOneOf: (ids) => listsOneOfSql(typed, ids),
    isBlank: () => isBlankSql(typed),
    measures: () => measuresOf(typed, { timeUnit, isDay }),
    startsWith: (text) => sql`(${position(text)} = 1)`,
  };
}

export function containsAll(columns: Column[], texts: string[]): Sql {
  const all = sql`CONCAT_WS(${SEPARATOR}, ${sql.join(columns.map((column) => column.folded()))})`;
  const words = sql`JSON_TABLE(${bound(JSON.stringify(texts))}, '$[*]' COLUMNS (suiteword TEXT CHARACTER SET utf8mb4 PATH '$'))`;
  // Without RAND(), MariaDB would reuse an answer for other rows that the columns' own collations call equal.
  return sql`(SELECT 1 FROM ${words} AS suitewords
    WHERE LOCATE(${weightsSql(sql`suiteword`)}, ${all}) = 0 AND RAND() >= 0 LIMIT 1) IS NULL`;
}

export function hasJoinedId(columns: Column[], ids: string[]): Sql {
  const parts = columns.map((column) => idPartSql(column.text()));
  return isOneOfSql({ value: sql`CONCAT(${sql.join(parts, sql`, ',', `)})`, kind: "text" }, ids);
}

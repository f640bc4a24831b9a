// MySQL compares whatever it is given, by its own conversions. So each value is cast to the type of its key.
import { sql } from "kysely";
import type { AnySelect, Sql } from "../sql/expressions.js";
import { spelled, tablesIn } from "../sql/names.js";
import type { Carrier } from "../sql/column.js";
import { afterMark } from "../sql/seek.js";
import type { Typed } from "./kinds.js";
import { bound, inCollation } from "./literals.js";

/** ORDER BY looks only at the start of a long text, and a comparison at all of it. */
const LONGEST_TEXT = 100;

function marked(name: string, form: RegExp, selected: Carrier["selected"], cast: Carrier["bound"]): Carrier {
  const checked = (text?: string): string | undefined =>
    text !== undefined && form.test(text) ? text : undefined;
  return {
    name,
    selected: (key) => sql`CONCAT('x', ${selected(key)})`,
    toText: (value) => checked(afterMark(value)),
    bound: (text) => (form.test(text) ? cast(text) : undefined),
  };
}

export const floats = marked(
  "float",
  /^-?\d{1,30}(\.\d{1,40})?(e-?\d{1,3})?$/,
  (key) => sql`(${key}) + 0e0`,
  (text) => (Number.isFinite(Number(text)) ? sql`CAST(${text} AS DOUBLE)` : undefined),
);

const decimals = marked(
  "exact",
  /^-?\d{1,35}(\.\d{1,30})?$/,
  // A quotient is compared with more digits than it shows.
  (key) => sql`IF(${key} <> CAST(CONCAT(${key}) AS DECIMAL(65, 30)), '?', CONCAT((${key}) + 0))`,
  (text) => sql`CAST(${text} AS DECIMAL(65, ${sql.lit(text.split(".")[1]?.length ?? 0)}))`,
);

export const times = marked(
  "time",
  /^(?!0000|.*-00)\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d(\.\d{1,6})?)?$/,
  (key) => key,
  (text) => sql`CAST(${text} AS DATETIME(6))`,
);

/** As the weights of a text are. Base 64 keeps a cursor short. */
export const bytes: Carrier = {
  name: "bytes",
  selected: (key) => sql`CONCAT('x', HEX(${key}))`,
  toText(selected) {
    const hex = afterMark(selected);
    return hex && Buffer.from(hex, "hex").toString("base64");
  },
  bound: (text) => sql.val(Buffer.from(text, "base64")),
};

function texts(collation: string): Carrier {
  return {
    name: collation,
    selected: (key) => sql`CONCAT('x', HEX(CONVERT(${key} USING utf8mb4)))`,
    toText(selected) {
      const hex = afterMark(selected);
      const text = hex && Buffer.from(hex, "hex").toString();
      return text !== undefined && text.length <= LONGEST_TEXT ? text : undefined;
    },
    bound: (text) => inCollation(text, collation),
  };
}

/** For a value as it is stored. */
export function carrierOf({ kind, collation, isEnum }: Typed): Carrier | undefined {
  if (kind === "text") return collation && !isEnum ? texts(collation) : undefined;
  return { exact: decimals, float: floats, date: times, datetime: times, bit: undefined, other: undefined }[
    kind
  ];
}

/**
 * Whether a text may be an ENUM, a SET or JSON, which are ordered in one way and compared in another. A name that no
 * table has may stand for any column.
 */
export function mayBeEnumSql(select: AnySelect, column: string | Sql): Sql {
  const tables = tablesIn(select);
  const schemas = [sql`DATABASE()`, ...tables.flatMap(({ schema }) => (schema ? bound(schema) : []))];
  const name = typeof column === "string" ? spelled(select, column.split(".").at(-1)!) : "";
  const isEnum = sql`data_type IN ('enum', 'set', 'json')`;
  return sql`(SELECT COALESCE(MAX(CASE WHEN column_name = ${bound(name)} THEN ${isEnum} END), MAX(${isEnum}), 1)
    FROM information_schema.columns WHERE table_schema IN (${sql.join(schemas)})
      AND table_name IN (${sql.join(["", ...tables.map((table) => table.name)].map(bound))}))`;
}

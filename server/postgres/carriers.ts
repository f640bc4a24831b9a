// A bound text takes the type of the key that it is compared with, and PostgreSQL refuses one that does not fit.
import { sql } from "kysely";
import type { Carrier } from "../sql/column.js";
import { afterMark } from "../sql/seek.js";
import type { Kind } from "./kinds.js";

/** JSON spells a time one way, whatever the session's settings. */
const spelled: Carrier = {
  name: "text",
  selected: (key) => sql`'x' || (to_json(${key}) #>> '{}')`,
  toText: afterMark,
  bound: (text) => sql.val(text),
};

/** With `extra_float_digits = 0`, the text of a float would be rounded. */
const float: Carrier = {
  name: "float",
  selected: (key) => sql`'x' || encode(float8send((${key})::float8), 'hex')`,
  toText(selected) {
    const hex = afterMark(selected);
    return hex && String(Buffer.from(hex, "hex").readDoubleBE());
  },
  bound: (text) => sql`${text}::float8`,
};

/** For a key of this kind. Other types may have no text that gives the same value again. */
export function carrierOf(kind: Kind): Carrier | undefined {
  if (kind === "real" || kind === "double") return float;
  return kind === "json" || kind === "array" || kind === "other" ? undefined : spelled;
}

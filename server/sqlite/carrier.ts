import { sql } from "kysely";
import type { Carrier } from "../sql/column.js";

const FORMS = /^(?:t.*|n-?(?:[\d.]+(?:e[+-]\d+)?|Infinity)|i-?\d{1,19}|b(?:[\da-f]{2})*)$/s;

/** A column may hold any type, so the text begins with a letter for that of its value. */
export const carrier: Carrier = {
  name: "any",
  selected: (key) => key,
  toText(value) {
    // A driver puts this sign in the place of bytes that are no UTF-8.
    if (typeof value === "string") return value.includes("\ufffd") ? undefined : `t${value}`;
    if (typeof value === "number") return `n${value}`;
    if (typeof value === "bigint") return `i${value}`;
    const bytes = value instanceof ArrayBuffer ? new Uint8Array(value) : value;
    return bytes instanceof Uint8Array ? `b${Buffer.from(bytes).toString("hex")}` : undefined;
  },
  bound(text) {
    if (!FORMS.test(text)) return undefined;
    const [type, rest] = [text[0], text.slice(1)];
    // The plus keeps the cast from converting the other side of a comparison.
    if (type === "i") return sql`+CAST(${rest} AS INTEGER)`;
    if (type === "n") return Number.isNaN(Number(rest)) ? undefined : sql.val(Number(rest));
    return sql.val(type === "t" ? rest : Buffer.from(rest, "hex"));
  },
};

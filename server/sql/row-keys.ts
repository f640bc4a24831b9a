import type { Row } from "../../core/values.js";

/** Copies of rows, with these keys alone. `delete` would make a row slow to read and to send. */
export function withOnly(rows: Row[], keys: string[]): Row[] {
  return rows.map((row) => {
    const copy: Row = {};
    for (const key of keys) copy[key] = row[key];
    return copy;
  });
}

/** The keys under which some row has such a value. */
export function keysWhere(rows: Row[], test: (value: unknown) => boolean): string[] {
  const found = new Set<string>();
  for (const row of rows) for (const key in row) if (test(row[key])) found.add(key);
  return [...found];
}

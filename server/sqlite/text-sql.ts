// SQLite knows the case of ASCII only, and no accents. These expressions teach it both in plain SQL,
// so that they need no extension and also run in triggers, whichever program writes to the table.
import { sql } from "kysely";
import { literal, SORTED_LENGTH, type Sql } from "../sql/expressions.js";
import { foldedLetters, PLAIN, sortWeights, type LetterMap } from "./letters.js";

export type LetterKind = "folded" | "base" | "accented";
/** Gives the replacement for one character, or NULL. */
export type LetterLookup = (kind: LetterKind, letter: Sql) => Sql;

const PLAIN_CHARACTERS = literal(PLAIN);
const ASCII = literal(`${PLAIN}!"#$%&'()*+,-./:;<=>?@[\\]^_\`{|}~`);

export function letterMaps(locale: string): Record<LetterKind, LetterMap> {
  return { folded: foldedLetters(), ...sortWeights(locale) };
}

const jsonByMap = new WeakMap<LetterMap, string>();

/** Looks letters up in JSON that travels with the query, so that the database needs no preparation. */
export function inlineLookup(locale: string): LetterLookup {
  return (kind, letter) => {
    const map = kind === "folded" ? foldedLetters() : sortWeights(locale)[kind];
    if (!jsonByMap.has(map)) {
      // SQLite searches an object from its start, so the commonest letters come first.
      const byCodePoint = [...map].map(([key, value]) => [key.charCodeAt(0), value]);
      jsonByMap.set(map, JSON.stringify(Object.fromEntries(byCodePoint)));
    }
    return sql`json_extract(${jsonByMap.get(map)}, '$."' || unicode(${letter}) || '"')`;
  };
}

/** The value as `fold` gives it. Each step replaces one letter beyond ASCII wherever it occurs. */
export function foldSql(value: Sql, lookup: LetterLookup): Sql {
  const letter = sql`substr(suite_rest, 1, 1)`;
  return sql`CASE WHEN ${value} GLOB '*[^ -~]*' THEN (
    WITH RECURSIVE suite_step(suite_text, suite_rest) AS (
      SELECT lower(${value}), ltrim(lower(${value}), ${ASCII})
      UNION ALL
      SELECT replace(suite_text, ${letter}, coalesce(${lookup("folded", letter)}, ${letter})),
        ltrim(replace(suite_rest, ${letter}, ''), ${ASCII})
      FROM suite_step WHERE suite_rest <> ''
    ) SELECT suite_text FROM suite_step WHERE suite_rest = ''
  ) ELSE lower(${value}) END`;
}

/** Each step copies a run of plain characters, and then the weight of the one that ends it. */
function weightsSql(text: Sql, kind: LetterKind, lookup: LetterLookup): Sql {
  const afterRun = sql`ltrim(suite_rest, ${PLAIN_CHARACTERS})`;
  const letter = sql`substr(${afterRun}, 1, 1)`;
  return sql`(
    WITH RECURSIVE suite_step(suite_done, suite_rest) AS (
      SELECT '', ${text}
      UNION ALL
      SELECT suite_done || substr(suite_rest, 1, length(suite_rest) - length(${afterRun}))
          || CASE ${afterRun} WHEN '' THEN '' ELSE coalesce(${lookup(kind, letter)}, ${letter}) END,
        substr(${afterRun}, 2)
      FROM suite_step WHERE suite_rest <> ''
    ) SELECT suite_done FROM suite_step WHERE suite_rest = ''
  )`;
}

const isBlankSql = (value: Sql): Sql => sql`trim(${value}, char(32, 9, 10, 13)) = ''`;

/** Orders text by letters, then accents. Blanks are NULL, and numbers stay numbers. */
export function orderSql(value: Sql, lookup: LetterLookup): Sql {
  const text = sql`lower(substr(${value}, 1, ${SORTED_LENGTH}))`;
  return sql`CASE
    WHEN typeof(${value}) <> 'text' THEN ${value}
    WHEN ${isBlankSql(value)} THEN NULL
    WHEN ${value} GLOB '*[^ 0-9A-Za-z]*'
      THEN ${weightsSql(text, "base", lookup)} || char(1) || ${weightsSql(text, "accented", lookup)}
    ELSE ${text} END`;
}

/** Breaks the ties of `orderSql` by case, when sorted the other way: capitals have the lower code, but for Ÿ. */
export function caseSql(value: Sql): Sql {
  return sql`CASE WHEN NOT ${isBlankSql(value)} THEN replace(${value}, 'Ÿ', 'Y') END`;
}

// SQLite knows the case of ASCII only, and no accents. These expressions teach it both in plain SQL,
// so that they need no extension and also run in triggers, whichever program writes to the table.
import { sql } from "kysely";
import { literal, NATURAL_ZEROS, SORTED_LENGTH, type Sql } from "../sql/expressions.js";
import { foldedLetters, PLAIN, sortWeights, VOICED_KANA, VOICING_MARKS, type LetterMap } from "./letters.js";

type LetterKind = "folded" | "base" | "accented";
/** Gives the replacement for one character, or NULL. */
export type LetterLookup = (kind: LetterKind, letter: Sql) => Sql;

const PLAIN_CHARACTERS = literal(PLAIN);
const ASCII = literal(`${PLAIN}!"#$%&'()*+,-./:;<=>?@[\\]^_\`{|}~`);

export function letterMaps(locale: string): Record<LetterKind, LetterMap> {
  return { folded: foldedLetters(), ...sortWeights(locale) };
}

/** SQLite reads the whole JSON at each look-up, so the characters from here on have one of their own. */
const FIRST_RARE = 0x2200;
/** It also searches an object from its start, so letters are kept in blocks of this many. */
const BLOCK = 64;

const jsonByMap = new WeakMap<LetterMap, string[]>();

/** The common letters and the rare ones, each by block and code point. */
function jsonOf(map: LetterMap): string[] {
  if (!jsonByMap.has(map)) {
    const halves: Record<number, Record<number, string>>[] = [{}, {}];
    for (const [letter, replacement] of map) {
      const code = letter.codePointAt(0)!;
      (halves[Number(code >= FIRST_RARE)]![Math.floor(code / BLOCK)] ??= {})[code % BLOCK] = replacement;
    }
    jsonByMap.set(
      map,
      halves.map((half) => JSON.stringify(half)),
    );
  }
  return jsonByMap.get(map)!;
}

/** Looks letters up in JSON that travels with the query, so that the database needs no preparation. */
export function inlineLookup(locale: string): LetterLookup {
  return (kind, letter) => {
    const [common, rare] = jsonOf(kind === "folded" ? foldedLetters() : sortWeights(locale)[kind]);
    const code = sql`unicode(${letter})`;
    return sql`json_extract(CASE WHEN ${code} < ${sql.lit(FIRST_RARE)} THEN ${common} ELSE ${rare} END,
      printf('$."%d"."%d"', ${code} / ${sql.lit(BLOCK)}, ${code} % ${sql.lit(BLOCK)}))`;
  };
}

/** Makes one space of several. It borrows two invisible characters, which folded text cannot hold. */
const singleSpacedSql = (text: Sql): Sql =>
  sql`replace(replace(replace(${text}, ' ', char(8203, 8204)), char(8204, 8203), ''), char(8203, 8204), ' ')`;

/** Joins kana and their voicing marks, which half-width text keeps apart. Each step deals with one kana throughout. */
function voicedSql(text: Sql): Sql {
  const hasMark = VOICING_MARKS.map((mark) => sql`instr(${text}, ${literal(mark)})`);
  return sql`CASE WHEN ${sql.join(hasMark, sql` OR `)} THEN (
    WITH RECURSIVE suite_join(suite_joined, suite_kana) AS (
      SELECT ${text}, ${literal(VOICED_KANA)}
      UNION ALL
      SELECT replace(suite_joined, substr(suite_kana, 1, 2), substr(suite_kana, 3, 1)), substr(suite_kana, 4)
      FROM suite_join WHERE suite_kana <> ''
    ) SELECT suite_joined FROM suite_join WHERE suite_kana = ''
  ) ELSE ${text} END`;
}

/** The value as `fold` gives it. Each step replaces one letter beyond ASCII wherever it occurs. */
export function foldSql(value: Sql, lookup: LetterLookup): Sql {
  const letter = sql`substr(suite_rest, 1, 1)`;
  return sql`CASE WHEN ${value} GLOB '*[^ -~]*' OR instr(${value}, '  ') THEN (
    WITH RECURSIVE suite_step(suite_text, suite_rest) AS (
      SELECT lower(${value}), ltrim(lower(${value}), ${ASCII})
      UNION ALL
      SELECT replace(suite_text, ${letter}, coalesce(${lookup("folded", letter)}, ${letter})),
        ltrim(replace(suite_rest, ${letter}, ''), ${ASCII})
      FROM suite_step WHERE suite_rest <> ''
    ), suite_spaced(suite_text) AS (
      SELECT CASE WHEN instr(suite_text, '  ') THEN ${singleSpacedSql(sql`suite_text`)} ELSE suite_text END
      FROM suite_step WHERE suite_rest = ''
    ) SELECT ${voicedSql(sql`suite_text`)} FROM suite_spaced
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

/** Gives `use` the text with each of its numbers filled up with zeros. Each step copies up to the end of one number. */
export function naturalSql(text: Sql, use: (filled: Sql) => Sql): Sql {
  const head = sql`substr(${text}, 1, ${SORTED_LENGTH})`;
  // With every digit as 0, `instr` finds the next one.
  const mask = [..."123456789"].reduce(
    (inner, digit) => sql`replace(${inner}, ${literal(digit)}, '0')`,
    head,
  );
  const start = sql`instr(suite_mask, '0')`;
  const maskAfter = sql`ltrim(substr(suite_mask, ${start}), '0')`;
  const end = sql`(length(suite_mask) - length(${maskAfter}) + 1)`;
  const digits = sql`ltrim(substr(suite_tail, ${start}, ${end} - ${start}), '0')`;
  return sql`(
    WITH RECURSIVE suite_fill(suite_head, suite_tail, suite_mask) AS (
      SELECT '', ${head}, ${mask}
      UNION ALL
      SELECT suite_head || substr(suite_tail, 1, ${start} - 1)
          || substr(${literal(NATURAL_ZEROS)}, length(${digits}) + 1) || ${digits},
        substr(suite_tail, ${end}), ${maskAfter}
      FROM suite_fill WHERE ${start} > 0
    ) SELECT ${use(sql`(suite_head || suite_tail)`)} FROM suite_fill WHERE ${start} = 0
  )`;
}

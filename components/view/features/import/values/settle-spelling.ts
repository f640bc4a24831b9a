// Settles each column's decimal sign or order of dates: by the option, its own cells, its records, or the other columns.
import { toDecimal } from "../../../../../core/decimal.js";
import { baseTypeOf } from "../../../../../core/fields/registry.js";
import { dateReader, dateSpelling, isRespelledDate } from "../../../../../core/tabular/date-spelling.js";
import { numberSpelling, readNumber, type DecimalSign } from "../../../../../core/tabular/number-spelling.js";
import { sheetText, type SheetValue } from "../../../../../core/tabular/sheet-value.js";
import { Tally, type Spelling } from "../../../../../core/tabular/spelling.js";
import type { DayOrder } from "../../../../../core/written-time.js";
import { visitAll, type Draft, type Job } from "../job.js";
import type { Convention } from "./cell-type.js";
import type { ColumnReader } from "./column-reader.js";

interface Survey<Choice extends string> {
  reader: ColumnReader;
  convention: Convention<Choice>;
  tally: Tally<Choice>;
  /** The lines whose cell reads in both ways. */
  open: Draft[];
}

interface Subject<Choice extends string> {
  spelling: Spelling<Choice>;
  given: Choice | undefined;
  conventionOf(reader: ColumnReader): Convention<Choice> | undefined;
  /** Whether a cell, read in this way, is its record's exported value. */
  means(text: string, choice: Choice, exported: SheetValue): boolean;
  /** The one choice under which a cell is a valid value of its field, if the other is ruled out. */
  forcedBy?(reader: ColumnReader, text: string): Choice | undefined;
}

class Settlement<Choice extends string> {
  readonly #job: Job;
  readonly #subject: Subject<Choice>;
  readonly #surveys: Survey<Choice>[];

  constructor(job: Job, readers: ColumnReader[], subject: Subject<Choice>) {
    this.#job = job;
    this.#subject = subject;
    this.#surveys = readers.flatMap((reader) => {
      const convention = subject.conventionOf(reader);
      return convention ? { reader, convention, tally: new Tally(subject.spelling), open: [] } : [];
    });
  }

  /** What all columns that are settled agree on. */
  get choice(): Choice | undefined {
    const choices = new Set(this.#surveys.flatMap(({ convention }) => convention.choice ?? []));
    return choices.size === 1 ? [...choices][0] : undefined;
  }

  /** Settles the columns by the cells of all lines that it has been given so far. */
  async byOwnCells(drafts: Draft[]): Promise<void> {
    const { spelling, given } = this.#subject;
    const surveys = this.#surveys;
    const visit = (draft: Draft): void => {
      if (!draft.isOpen) return;
      for (const { reader, tally, open } of surveys) {
        const kind = draft.line.kind(reader.index);
        const clue =
          kind === "plain" || kind === "text" ? spelling.clueIn(reader.textIn(draft.line)) : undefined;
        tally.add(clue);
        if (clue === "open") open.push(draft);
      }
    };
    if (!given && surveys.length > 0) await visitAll(this.#job, drafts, visit, surveys.length);
    for (const { convention, tally } of surveys) convention.choice = given ?? tally.choice;
  }

  /** For the columns that their cells leave open. Call it once the lines have their records. */
  async byTheRest(): Promise<void> {
    const subject = this.#subject;
    await this.#settleBy((reader, text, { shown }) => {
      const fitting =
        shown && subject.spelling.choices.filter((own) => subject.means(text, own, reader.exportOf(shown)));
      return fitting?.length === 1 ? fitting[0] : undefined;
    });
    const shared = this.#surveys.some(({ tally }) => tally.isMixed) ? undefined : this.choice;
    for (const { convention } of this.#surveys) convention.choice ??= shared;
    if (subject.forcedBy) await this.#settleBy((reader, text) => subject.forcedBy!(reader, text));
  }

  async #settleBy(
    clueIn: (reader: ColumnReader, text: string, draft: Draft) => Choice | undefined,
  ): Promise<void> {
    for (const { reader, convention, tally, open } of this.#surveys) {
      if (convention.choice || tally.isMixed) continue;
      const clues = new Set<Choice | undefined>();
      await visitAll(this.#job, open, (draft) => clues.add(clueIn(reader, reader.textIn(draft.line), draft)));
      clues.delete(undefined);
      if (clues.size === 1) [convention.choice] = clues;
    }
  }
}

export function decimalSettlement(job: Job, readers: ColumnReader[]): Settlement<DecimalSign> {
  return new Settlement(job, readers, {
    spelling: numberSpelling,
    given: job.options.decimal,
    conventionOf: (reader) => (reader.content === "number" ? reader.decimal : undefined),
    // No export writes 1 as `1,000`, so that is no reason to take the comma for the decimal sign.
    means: (text, sign, exported) =>
      text.includes(sign) && /0\D*$/.test(text)
        ? text === sheetText(exported, sign)
        : readNumber(text, sign)?.decimal === toDecimal(sheetText(exported)),
    forcedBy(reader, text) {
      if (baseTypeOf(reader.field) !== "integer") return undefined;
      const whole = numberSpelling.choices.filter((sign) => !readNumber(text, sign)?.decimal.includes("."));
      return whole.length === 1 ? whole[0] : undefined;
    },
  });
}

export function dateSettlement(job: Job, readers: ColumnReader[]): Settlement<DayOrder> {
  const readDate = dateReader(job.settings.locale);
  return new Settlement(job, readers, {
    spelling: dateSpelling,
    given: job.options.dateOrder,
    conventionOf: (reader) => (reader.content === "date" ? reader.dateOrder : undefined),
    means: (text, order, exported) =>
      typeof exported === "object" &&
      exported.kind !== "number" &&
      isRespelledDate(text, readDate(text, order), exported.wallTime, true),
  });
}

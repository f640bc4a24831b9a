// In a file without keys, every line is a new record. Its values can be read while the worker is still splitting the rest.
import { ImportError } from "../import-error.js";
import type { Draft, Job } from "../job.js";
import type { Convention } from "./cell-type.js";
import type { ColumnReader } from "./column-reader.js";
import { valueReader, type ValueReader } from "./read-values.js";

/** If the rest of the file changes how a number or a date has to be read, all that was read early is read again. */
export class HeadStart {
  readonly #job: Job;
  readonly #readers: ColumnReader[];
  readonly #conventions: Convention<string>[];
  readonly #values: ValueReader;
  readonly #assumed = new Map<Convention<string>, string>();
  /** The lines that were open when they were read. */
  readonly #read: Draft[][] = [];
  #count = 0;
  #hasMetQuestion = false;

  constructor(job: Job, readers: ColumnReader[]) {
    this.#job = job;
    this.#readers = readers;
    this.#conventions = readers.flatMap(({ decimal, dateOrder }) => [decimal, dateOrder]);
    this.#values = valueReader(job, readers);
  }

  get #holds(): boolean {
    return (
      !this.#hasMetQuestion &&
      !this.#conventions.some(({ choice, wasGuessed }) => choice && wasGuessed) &&
      [...this.#assumed].every(([{ choice }, assumed]) => choice === assumed)
    );
  }

  async readUpTo(drafts: Draft[], end: number): Promise<void> {
    if (end <= this.#count || !this.#holds) return;
    // Where there is no choice yet, a cell that needs one throws.
    for (const convention of this.#conventions)
      if (convention.choice) this.#assumed.set(convention, convention.choice);
    const open = drafts.slice(this.#count, end).filter(({ isOpen }) => isOpen);
    this.#read.push(open);
    this.#count = end;
    try {
      await this.#values.read(open);
    } catch (error) {
      if (!(error instanceof ImportError)) throw error;
      this.#hasMetQuestion = true;
    }
  }

  /** Reads the other lines. Call it once the spellings are settled. */
  finish(drafts: Draft[]): Promise<void> {
    if (this.#holds) return this.#values.finish(drafts, this.#count);
    for (const draft of this.#read.flat()) draft.values = draft.errors = undefined;
    return valueReader(this.#job, this.#readers).finish(drafts, 0);
  }
}

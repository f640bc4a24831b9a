// What the steps of reading one file share.
import { readingPhrase } from "../../../../core/phrases/import/index.js";
import type { PhraseValues } from "../../../../core/phrases/translate.js";
import type { LocaleSettings, Settings } from "../../../../core/settings.js";
import type { FileLine } from "../../../../core/tabular/line-block.js";
import { truncate } from "../../../../core/truncate.js";
import type { Row } from "../../../../core/values.js";
import type { RecordWriter } from "../../../../core/writing/record-writer.js";
import type { ViewContext } from "../../context.js";
import type { Peers } from "../../feature.js";
import type { Scope } from "../../rows/row-store.js";
import { eachInSlices } from "../../slices.js";
import type { ImportOptions, LineError } from "../../spreadsheet/import-types.js";
import type { ImportField } from "./plan.js";

/** Cells or rows between two looks at the clock. The slowest take a tenth of a millisecond. */
const STEP_SIZE = 128;
/** Milliseconds. */
const SLICE = 12;
const QUOTED_LENGTH = 60;

export type ImportPeers = Peers<"filters">;

export interface Job {
  view: ViewContext;
  peers: ImportPeers;
  options: ImportOptions;
  signal: AbortSignal;
  fields: ImportField[];
  /** Some of the view's rows, which show how values are stored. */
  samples: Row[];
  /** These three are as they were when the file was given. */
  settings: Settings;
  scope: Scope;
  writer: RecordWriter;
}

/** A line on its way into the plan. */
export class Draft {
  /** Unset for a new record. */
  record?: Row = undefined;
  /** What the export would be made of. It differs from `record` where the view shows a server's markup. */
  shown?: Row = undefined;
  /** The fields that have found the record. */
  foundBy?: readonly string[] = undefined;
  values?: Row = undefined;
  errors?: LineError[] = undefined;
  /** Why the line may change nothing. One that equals its record is not worth the complaint. */
  doubt?: Omit<LineError, "line"> = undefined;
  /** Set for a line that is no record. */
  skipped?: "heading" | "total" = undefined;

  constructor(readonly line: FileLine) {}

  get isOpen(): boolean {
    return !this.errors && !this.skipped;
  }

  refuse(field: string | undefined, message: string): void {
    (this.errors ??= []).push({ line: this.line.number, field, message });
  }
}

export function say(
  { settings }: { settings: LocaleSettings },
  key: Parameters<typeof readingPhrase>[1],
  values?: PhraseValues,
): string {
  return readingPhrase(settings, key, values);
}

export const quoted = (text: string): string => truncate(text.trim(), QUOTED_LENGTH);

/** Visits all items, and lets the browser paint in between. `cost` is about how many cells each visit reads. */
export function visitAll<Item>(
  { signal }: Job,
  items: readonly Item[],
  visit: (item: Item, index: number) => void,
  cost = 1,
): Promise<void> {
  return eachInSlices(items, visit, { signal, step: Math.ceil(STEP_SIZE / cost), slice: SLICE });
}

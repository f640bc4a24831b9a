// What features offer the view and each other. None imports another, so each can be taken out.
import type { Reply } from "../../core/http/request.js";
import type { LoadedPage } from "../../core/query/loaded-page.js";
import type { Option, Query } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import type { RecordList, RecordPage } from "../api-pages/index.js";
import type { MenuController } from "../interaction/menu/menu-controller.js";
import type { FormOutcome } from "../interaction/run/record-form.js";
import type { Action, Effect, Subject } from "../interaction/types.js";
import type { Load } from "./feature.js";
import type { OutlinePlan } from "./lines/levels.js";
import type { Outline } from "./lines/outline.js";
import type { RowRef, Scope } from "./rows/row-store.js";
import type { Field } from "./schema/fields.js";
import type { PageSource } from "./sources/source.js";
import type { ImportOptions, ImportPreview } from "./spreadsheet/import-types.js";

export interface Offers {
  markup: MarkupOffer;
  content: ContentOffer;
  "local-rows": LocalRowsOffer;
  "other-apis": OtherApisOffer;
  filters: FiltersOffer;
  selection: SelectionOffer;
  actions: ActionsOffer;
  edit: EditOffer;
  columns: ColumnsOffer;
  cells: CellsOffer;
  import: ImportOffer;
  export: ExportOffer;
  scroll: ScrollOffer;
  wide: WideOffer;
  outline: OutlineOffer;
}

export interface MarkupOffer {
  /** The rows and the total of a reply that is a whole page. */
  readPage(reply: Reply): LoadedPage;
  readFragment(reply: Reply, html: string): Row[];
  /** A server's row's cell for each column. From then on they may be moved. */
  releaseCells(row: HTMLElement): (HTMLElement | undefined)[];
}

export interface ContentOffer {
  withRowLink(row: Row, content: unknown, name: string): unknown;
}

export interface LocalRowsOffer {
  sourceOf(rows: readonly Row[]): PageSource;
}

/** A request that is on its way, so that it need not be sent again. */
export interface SentRequest {
  address: string;
  signal: AbortSignal;
  reply: Promise<Reply>;
}

interface OtherApisOffer {
  sourceOf(endpoint: string, sent: SentRequest): PageSource;
  readRecords(list: RecordList, signal: AbortSignal): AsyncGenerator<RecordPage>;
}

export interface FiltersOffer {
  /** Remembers the labels that rows carry, for chips that outlive those rows. */
  learnLabels(field: Field, rows: readonly Row[]): void;
  /** Gets every label that these rows will show, however long that takes. */
  completeLabels(rows: readonly Row[], signal: AbortSignal): Promise<void>;
  /** Like `completeLabels`, but does not keep rows waiting for long. */
  prepareRows(rows: readonly Row[], filters: Query["filters"], signal: AbortSignal): Promise<void>;
  allOptions(field: Field, signal: AbortSignal): Promise<Option[]>;
}

export interface SelectionChange {
  selection: string[];
  count: number;
  /** Whether every matching row is selected, but for those in `except`. */
  allMatching: boolean;
  except: string[];
}

/** What went wrong in a task of the selection bar. */
export interface TaskReport {
  title: string;
  failures?: { name: string; reason: string }[];
  /** Set if the session has ended. */
  signInUrl?: string;
  /** Starts the task again, for after the user has signed in. */
  retry?: () => void;
}

export interface TaskBar {
  /** Runs one task at a time. *Stop* aborts its signal; what it throws or returns is shown. */
  run(task: (signal: AbortSignal) => Promise<TaskReport | void>): void;
  /** Shows a task's progress in place of the actions. */
  showProgress(text: string | undefined, options?: { share?: number; canStop?: boolean }): void;
}

export interface SelectionOffer {
  readonly ids: string[];
  readonly count: number;
  /** The rows by id; one that has not been seen is `undefined`. */
  readonly chosen: ReadonlyMap<string, Row | undefined>;
  /** Set while all matching rows are selected. */
  readonly matching?: { readonly except: ReadonlySet<string> };
  /** Whether the view has to count exactly, whatever its `counting` says. */
  readonly needsTotal: boolean;
  /** The ids that have been on screen under the present search and filters. */
  readonly seen: ReadonlySet<string>;
  readonly bar: TaskBar;
  set(rows: Iterable<[id: string, row?: Row]>, isSelected: boolean): void;
  replace(ids: string[], rows?: ReadonlyMap<string, Row | undefined>): void;
  /** An action has changed this row. Until it is on screen again, `fields` are all that is known of that. */
  outdate(id: string, fields?: Row): void;
  /** An action has taken this row out of the result. */
  noLongerMatches(id: string): void;
}

/** A row of a view that an action is for. */
export interface RowSubject extends Subject {
  ref: RowRef;
}

/** What became of one row. `fields` are those that the action is known to have changed. */
export interface Done {
  subject: RowSubject;
  fields?: Row;
}

export interface Failure {
  subject: Pick<RowSubject, "id" | "name" | "object">;
  error: Error;
}

export interface BulkOutcome {
  done: Done[];
  failed: Failure[];
  /** Those that were not tried, after *Stop*, a listener's veto, or a refusal that all would get. */
  left: RowSubject[];
  /** How many were done, where the server chose them. */
  count?: number;
  /** Set if a redirect has left it open what became of these. */
  unknown?: RowSubject[];
}

export interface ActionsOffer {
  /** The one menu of a view, for all its rows and its selection. */
  readonly menu: MenuController;
  /** Makes the view show the truth after an action on one row or many, and resolves once it does. */
  applyEffect(effect: Effect | undefined, done: Done[]): Promise<void>;
}

/** A task of the selection bar. */
export interface BulkTask {
  /** What the user should know before agreeing. */
  notes: string[];
  signal: AbortSignal;
  onProgress(this: void, done: number, total: number): void;
}

/** Each opens a form, and resolves once that has closed. */
export interface EditOffer {
  create(action: Action, title: string, scope: Scope): Promise<FormOutcome>;
  edit(action: Action, title: string, subject: RowSubject): Promise<FormOutcome>;
  /** Gives nothing if the user leaves the form. */
  editMany(action: Action, subjects: RowSubject[], task: BulkTask): Promise<BulkOutcome | undefined>;
}

interface ImportOffer {
  readImport(file: Blob, options?: ImportOptions): Promise<ImportPreview>;
}

/** The user's columns and density, as JSON. */
export interface ColumnsOffer {
  /** How many of the first shown columns are pinned. */
  readonly pinnedCount: number;
  describe(): unknown;
  differFrom(described: unknown): boolean;
  /** Shows these without storing them, or with nothing the user's own again. Gives the columns that have gone since. */
  show(described: unknown): string[];
}

/** Each resolves to whether it has saved anything. */
interface CellsOffer {
  undo(): Promise<boolean>;
  redo(): Promise<boolean>;
}

export interface ExportOptions {
  /** Only the selected rows, in place of all that match. */
  selected?: boolean;
  /** Default: a semicolon where the locale has a decimal comma, otherwise a comma. */
  delimiter?: "," | ";" | "\t" | "|";
  /** Cancels the export, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** `total` is unset where an API does not give one. */
  onProgress?(this: void, progress: { done: number; total?: number }): void;
  /** Called with the milliseconds when the server asks for a pause, and with nothing when that is over. */
  onWait?(this: void, milliseconds?: number): void;
}

interface ExportOffer {
  exportCsv(options?: ExportOptions): Promise<Blob>;
  exportXlsx(options?: Omit<ExportOptions, "delimiter">): Promise<Blob>;
}

export interface ScrollOffer {
  readonly isOn: boolean;
  /** How many rows can be scrolled to. */
  readonly length: number;
  /** How many rows fill the view at the most. */
  readonly rowsInSight: number;
  /** A page size that the source is known to serve. */
  readonly blockSize: number | undefined;
  /** Brings a row to the top, or with `Infinity` the last one into sight, and resolves once it is drawn. */
  moveTo(index: number): Promise<void>;
  /** Like `moveTo`, for any index that a page may give. */
  scrollToRow(index: number): Promise<void>;
  /** Keeps the rows in sight where they are, while lines come or go. */
  holdOn(): void;
  /** The next draw shows the first rows of another order. */
  returnToTop(): void;
}

/** A position is a place among the shown columns. */
export interface WideOffer {
  /** These columns stay in the page from now on, wherever the user scrolls. */
  keep(positions: number[]): void;
  /** Draws these columns at once, and any that have come into sight. */
  draw(positions: number[]): void;
  /** A guess, for a column that has never been drawn. */
  widthOf(position: number): number;
}

export interface OutlineOffer {
  /** The outline that is kept, or a new one if that is for other rows. */
  outlineFor(load: Load, plan: OutlinePlan): Promise<Outline | undefined>;
  setAllOpen(isOpen: boolean): void;
}

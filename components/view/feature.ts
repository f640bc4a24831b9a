// The seam between a view and its features.
import type { Query } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import type { OnDemand } from "../base/on-demand.js";
import type { Cell, Region, ViewContext } from "./context.js";
import type { Edge, Line, LinePlan, RowLine } from "./lines/line.js";
import type { Outline, RowGroup, ShownPage } from "./lines/outline.js";
import type { Offers } from "./offers.js";
import type { Result, RowChanges } from "./rows/row-store.js";
import type { Column, Field } from "./schema/fields.js";
import type { PageSource } from "./sources/source.js";

export interface Load {
  source: PageSource;
  query: Query;
  signal: AbortSignal;
  /** Whether the source was opened anew for it. */
  isFresh: boolean;
}

/** What a feature does in one view. Each hook is called on all features, in the order of `features/index.ts`. */
export interface Hooks {
  connected?(): void;
  disconnected?(): void;
  /** Others have changed the view's children. */
  childrenChanged?(): void;

  /** The rows of a view that names no source. */
  givenRows?(): Row[];
  /** Stands between the view and a source that is not in the browser. */
  wrapSource?(source: PageSource): PageSource;
  /** The view is about to decide whether to load. A change of the query still counts. */
  beforeLoad?(): void;
  /** `isRefresh` says that all that was read before is outdated. */
  loadStarted?(load: { query: Query; isRefresh: boolean }): void;
  /** Puts the rows in groups or in a tree. It resolves to nothing where they have to stay flat. */
  outline?(load: Load): Promise<Outline | undefined> | undefined;
  /** Reads the lines to show, in place of the query's one page. The first feature that gives something wins. */
  load?(load: Load & { outline?: Outline }): Promise<ShownPage> | undefined;
  /** Fetches what rows need before they are shown. */
  prepareRows?(rows: readonly Row[], filters: Query["filters"], signal: AbortSignal): Promise<void>;
  loadEnded?(): void;
  /** A write has made a changed copy of a row, which takes its place. */
  rowCopied?(before: Row, after: Row): void;
  /** Writes have changed rows. A feature that keeps rows of its own brings them up to date. */
  rowsChanged?(changes: RowChanges): void;

  beforeUpdate?(): void;
  region?(name: Region): unknown;
  /** The text below the rows, in place of "21–40 of 135". */
  describeRange?(result: Result): string | undefined;
  /** The headings are drawn, and the lines are about to be. */
  frameDrawn?(): void;
  /** Changes, adds or leaves out lines. */
  lines?(lines: LinePlan[]): LinePlan[];
  /** Returns true if it has drawn the line, so that the layout does not. */
  drawLine?(line: Line): boolean;
  /** `next` gives the content as it would be without this feature. */
  cell?(cell: Cell, next: () => unknown): unknown;
  /** The content of the feature's edge of a row, or without a line, of the headings. */
  edge?(line?: RowLine): unknown;
  groupEdge?(group: RowGroup): unknown;
  shownColumns?(columns: Column[]): Column[];
  learntLabel?(field: Field, id: string): string | undefined;
  afterDraw?(): void;
  /** A key was pressed in a line, or without one, on the box around them. */
  onKey?(event: KeyboardEvent, line?: Line): void;
}

export type OfferName = keyof Offers;

/** The features that one has declared. */
export interface Peers<Names extends OfferName> {
  get: <Name extends Names>(name: Name) => Offers[Name] | undefined;
  /** Also where the view has not called for it. */
  load: <Name extends Names>(name: Name) => Promise<Offers[Name]>;
}

/** What a feature's code makes for one view. One that is named in `Offers` is that offer too. */
export type Attached<Name extends string> = Hooks & (Name extends OfferName ? Offers[Name] : unknown);

/** A view cannot start without server markup, since that has its columns. It can draw rows without their menus. */
export type Stage = "start" | "rows";

export type Room = Edge | "toolbar";

/** The small part of a feature that every view loads. */
interface ViewFeature<Name extends string = string, Used extends OfferName = never> {
  name: Name;
  isWanted(view: ViewContext): boolean;
  /** The features that it may reach. */
  uses?: Used[];
  /** Those of them that it cannot do without. They are attached before it. */
  needs?: NoInfer<Used>[];
  /** What has to wait for its code. */
  holds?(view: ViewContext): Stage | undefined;
  /** The room that is kept free for it, so that nothing moves when its code comes. */
  room?(view: ViewContext): Room | undefined;
  /** What keeps its place in a region until then, where the size depends on the content. */
  standIn?(view: ViewContext, region: Region): unknown;
  /** The first page that its `load` hook will ask for, so that the request need not wait for the code. */
  firstPage?(view: ViewContext, query: Query): Query;
  /** Whether it sends other requests in place of pages, so that no page is asked for ahead. */
  replacesPages?(view: ViewContext, query: Query): boolean;
  code: OnDemand<{ attach: (view: ViewContext, peers: Peers<NoInfer<Used>>) => Attached<NoInfer<Name>> }>;
}

/** A feature, once the compiler has held its code to its declaration. */
export type ListedFeature = Omit<ViewFeature<string, OfferName>, "code"> & {
  code: OnDemand<{ attach: (view: ViewContext, peers: Peers<OfferName>) => Hooks }>;
};

export const FEATURES: ListedFeature[] = [];

export function addFeature<Name extends string, Used extends OfferName = never>(
  feature: ViewFeature<Name, Used>,
): void {
  FEATURES.push(feature);
}

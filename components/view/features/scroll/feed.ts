import { resultKey } from "../../../../core/query/query.js";
import type { ViewContext } from "../../context.js";
import type { Load } from "../../feature.js";
import type { Outline, Range, ShownPage } from "../../lines/outline.js";
import type { Rewrite } from "../../rows/row-store.js";
import type { FiltersOffer } from "../../offers.js";
import { firstBlockSize } from "./block-size.js";
import { Blocks, type LoadBlock } from "./blocks.js";
import { OutlineBlocks } from "./outline-blocks.js";

/** The rows of one load of a scrolling view. */
export class Feed {
  readonly blocks: Blocks | OutlineBlocks;
  readonly isRemote: boolean;
  /** Whether these are the rows of the feed before, in the same order, so that the position stays. */
  readonly continues: boolean;
  readonly #view: ViewContext;
  readonly #identity: string;
  readonly #outline?: Outline;

  constructor(
    view: ViewContext,
    labels: FiltersOffer | undefined,
    { source, query, outline }: Load & { outline?: Outline },
    before?: Feed,
  ) {
    this.#view = view;
    this.#outline = outline;
    this.#identity = view.store.scope.name + resultKey(query) + Boolean(outline);
    this.isRemote = !source.allRows;
    this.continues = before !== undefined && before.#identity === this.#identity;

    const loadBlock: LoadBlock = async (page, pageSize, signal) => {
      const block = await source.load({ ...query, page, pageSize }, signal);
      if (view.schema.asksForLabels) await labels?.prepareRows(block.rows, {}, signal);
      return block;
    };
    const known = this.continues && before!.blocks instanceof Blocks ? before!.blocks : undefined;
    this.blocks = outline
      ? new OutlineBlocks(outline)
      : new Blocks(loadBlock, firstBlockSize(view, query), known);
  }

  get hasEnd(): boolean {
    if (!(this.blocks instanceof Blocks)) return true;
    // The block at an estimate's end brings the exact total.
    return (this.blocks.reply.total ?? this.blocks.reply.estimatedTotal) !== undefined;
  }

  /** Rows that are gone keep their place until the refresh that follows. An outline sees to its own. */
  rewrite(rewrite: Rewrite): void {
    if (this.blocks instanceof Blocks) this.blocks.replaceRows((row) => rewrite(row) ?? row);
  }

  pageIn(range: Range): ShownPage {
    const { blocks } = this;
    if (!(blocks instanceof Blocks)) return { ...this.#outline!.slice(range), start: range.from };
    // The page is laid over the one before, which may have lacked its total.
    const page = {
      isUncounted: undefined,
      hasMore: undefined,
      ...blocks.reply,
      rows: blocks.slice(range),
      start: range.from,
    };
    if (!this.isRemote) return page;
    // When others write between two requests, a row may be in both blocks.
    const keys = page.rows.map((row) => this.#view.store.scope.identity.keyOf(row));
    return { ...page, rows: page.rows.filter((_, index) => keys.indexOf(keys[index]!) === index) };
  }
}

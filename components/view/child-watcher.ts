import type { Engine } from "./engine.js";
import { ORIGIN } from "./layout.js";

const PARTS = "grid-column, view-filter, view-sort-field, list-view > template";

const holdsPart = (node: Node): boolean =>
  node instanceof Element && node.matches(`${PARTS}, :has(${PARTS})`);

function concernsParts({ target, addedNodes, removedNodes }: MutationRecord): boolean {
  const element = target instanceof Element ? target : target.parentElement;
  return Boolean(element?.closest(PARTS)) || [...addedNodes, ...removedNodes].some(holdsPart);
}

/** Follows what others do to a view's children: a framework, a morph, or a swap of rows. */
export class ChildWatcher {
  isAdopting = false;
  readonly #engine: Engine;
  #observer?: MutationObserver;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  start(): void {
    const attributeFilter = ["value", "data-value", ORIGIN];
    this.#observer ??= new MutationObserver((records) => this.catchUp(records));
    this.#observer.observe(this.#engine.host, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter,
    });
  }

  stop(): void {
    this.#observer?.disconnect();
  }

  /** Called before the view draws, so that all that is recorded while it does is its own doing. */
  catchUp(records = this.#observer?.takeRecords() ?? []): void {
    const { host, layout, markup, hasAllChildren, invalidate } = this.#engine;
    if (records.length === 0 || !hasAllChildren) return;
    if (records.some((record) => !layout.container.contains(record.target) && concernsParts(record)))
      invalidate();
    if (layout.findMarkup()) void this.adoptMarkup();
    else if (markup?.isAdopted) markup.followEdits();
    // A framework that rewrites the children takes the rows with it.
    else if (!host.contains(layout.container)) host.requestUpdate();
  }

  ignoreOwnChanges(): void {
    this.#observer?.takeRecords();
  }

  /** Takes over a table or list that the server has put in the view, if there is one. */
  async adoptMarkup(): Promise<void> {
    if (this.isAdopting || !this.#engine.layout.findMarkup()) return;
    this.isAdopting = true;
    try {
      (await this.#engine.loadMarkup()).adopt();
    } finally {
      this.isAdopting = false;
    }
    this.ignoreOwnChanges();
  }
}

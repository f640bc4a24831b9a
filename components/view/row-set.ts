import { toText, valueAt, type Row } from "../../core/values.js";
import { reportMistake } from "../base/mistakes.js";
import type { Engine } from "./engine.js";
import { placeChildren } from "./place-children.js";

export interface DrawnRow {
  readonly element: HTMLElement;
  id: string;
  row: Row;
  /** What the element was drawn from. */
  signature?: string;
}

/** Keeps one element for each row on screen, by id, and redraws only those whose data has changed. */
export class RowSet {
  readonly #engine: Engine;
  #drawn = new Map<string, DrawnRow>();
  #basis: unknown[] = [];

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get drawn(): DrawnRow[] {
    return [...this.#drawn.values()];
  }

  idOf(row: Row): string {
    return toText(valueAt(row, this.#engine.idField));
  }

  /** Shows these rows: a page, or any other window onto the result. */
  show(rows: readonly Row[]): void {
    const { host, layout, schema, settings } = this.#engine;
    const basis = [schema, settings, host.rowLink, host.rowLinkClass];
    const isStale = basis.some((value, index) => value !== this.#basis[index]);
    this.#basis = basis;

    const next = new Map<string, DrawnRow>();
    for (const [index, row] of rows.entries()) {
      const id = this.idOf(row);
      if (next.has(id))
        reportMistake(
          host,
          `several rows have the same ${this.#engine.idField}. Set id-field to a unique field.`,
        );
      const key = id && !next.has(id) ? id : `\0${index}`;
      const drawn = this.#drawn.get(key) ?? { element: layout.createRow(), id, row };
      const signature = this.#signatureOf(row);
      if (isStale || signature === undefined || signature !== drawn.signature)
        layout.drawRow(drawn.element, row);
      if (id && drawn.element.dataset.objectId !== id) drawn.element.dataset.objectId = id;
      next.set(key, Object.assign(drawn, { id, row, signature }));
    }

    const active = (host.getRootNode() as Document | ShadowRoot).activeElement;
    const hadFocus = layout.container.contains(active);
    this.#drawn = next;
    placeChildren(
      layout.container,
      this.drawn.map(({ element }) => element),
    );
    if (hadFocus && !active?.isConnected) this.#engine.catchFocus();
  }

  /** All that a row shows, as text; `undefined` for a row that cannot be serialised and is thus always drawn. */
  #signatureOf(row: Row): string | undefined {
    const { schema, labels } = this.#engine;
    // Fields are read one by one as well, since they may be getters or have labels from elsewhere.
    const shown = schema.fields.map((field) => {
      const value = valueAt(row, field.field ?? "");
      return [value, field.optionsEndpoint && [value].flat().map((id) => labels.of(field, id))];
    });
    try {
      return JSON.stringify([row, shown]);
    } catch {
      return undefined;
    }
  }
}

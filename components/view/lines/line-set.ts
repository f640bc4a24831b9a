import { valueAt, type Row } from "../../../core/values.js";
import { setAttribute } from "../../base/dom.js";
import { idsIn, labelOf } from "../cells/labels.js";
import type { ViewContext } from "../context.js";
import { differ } from "../differ.js";
import type { FeatureSet } from "../feature-set.js";
import type { Result, Scope } from "../rows/row-store.js";
import { drawEdges } from "./edges.js";
import { isRowLine, type Line, type LinePlan, type RowLine } from "./line.js";
import { placeChildren } from "./place-children.js";

/** Keeps one element for each line on screen, by its key, and redraws only those whose content has changed. */
export class LineSet {
  all: Line[] = [];
  rows: RowLine[] = [];

  readonly #view: ViewContext;
  readonly #features: FeatureSet;
  #drawn = new Map<string, Line>();
  /** The elements that the layout has made, as opposed to those that lines brought along. */
  readonly #own = new WeakSet<HTMLElement>();
  #basis: unknown[] = [];
  #scope?: Scope;
  #result?: Result;
  #columnWindow?: unknown;

  constructor(view: ViewContext, features: FeatureSet) {
    this.#view = view;
    this.#features = features;
  }

  /** Draws the store's result: a page, or any other window onto the rows. */
  draw(): void {
    const view = this.#view;
    const features = this.#features;
    if (view.store.result && features.isWaiting("rows")) return;
    const restoreFocus = this.#rememberFocus();
    this.#show(features.hooks.reduce((plans, hooks) => hooks.lines?.(plans) ?? plans, this.#planRows()));
    for (const side of ["select", "actions"] as const) drawEdges(view, side, features.inRoom(side));
    restoreFocus?.();
  }

  #planRows(): LinePlan[] {
    const { identity, result } = this.#view.store;
    const taken = new Set<string>();
    const entries = result?.outline?.entries;
    return (entries ?? result?.rows ?? []).map((_, offset) => {
      const entry = entries?.[offset];
      const row = entry ? entry.row : result!.rows[offset];
      const index = (result!.start ?? 0) + offset;
      let key = row ? identity.keyOf(row) : entry!.key;
      // A record that is listed twice gets two lines.
      while (taken.has(key)) key += "\0";
      taken.add(key);
      return row
        ? { kind: "row", key, index, entry, row, id: identity.idOf(row) }
        : { kind: entry!.group ? "group" : "failure", key, index, entry };
    });
  }

  #show(plans: LinePlan[]): void {
    const { host, layout, schema, settings, store } = this.#view;
    const { hooks } = this.#features;
    const basis = [schema, settings, host.rowLink, host.rowLinkClass];
    const isStale = differ(basis, this.#basis);
    this.#basis = basis;
    if (this.#scope !== store.scope) this.#drawn.clear();
    this.#scope = store.scope;
    const { result } = store;
    const hasOtherColumns = layout.columnWindow !== this.#columnWindow;
    // Within one load a row changes only by being copied, so scrolling need not read the rows that stay.
    const isScroll =
      (hasOtherColumns || result !== this.#result) &&
      result?.query === this.#result?.query &&
      !isStale &&
      !schema.asksForLabels;
    this.#result = result;
    this.#columnWindow = layout.columnWindow;
    const findEarlier = this.#earlierLineFinder(plans);

    const lines = plans.map((plan): Line => {
      if (plan.isHidden) return plan as Line;
      const known = isScroll ? this.#drawn.get(plan.key) : undefined;
      const signature =
        plan.signature ??
        (plan.row && plan.row === known?.row ? known.signature : this.#signatureOf(plan.row));
      const before = findEarlier(plan.key, signature);
      const isSame = signature !== undefined && signature === before?.signature;
      const line = { ...plan, signature, element: this.#elementFor(plan, before, isSame) };
      const needsDrawing =
        isStale || !isSame || line.element !== before.element || line.revision !== before.revision;
      if ((needsDrawing || hasOtherColumns) && !hooks.some((feature) => feature.drawLine?.(line)))
        layout.drawRow(line.element, line.row!, !needsDrawing);
      if (isRowLine(line)) setAttribute(line.element, "data-object-id", line.id);
      return line;
    });

    this.all = lines.filter(({ isHidden }) => !isHidden);
    this.rows = this.all.filter(isRowLine);
    this.#drawn = new Map(this.all.map((line) => [line.key, line]));
    placeChildren(
      layout.frame.container,
      lines.map(({ element }) => element),
    );
  }

  /** A row without a usable id comes under a new key with each load. A line that showed the same is taken for it. */
  #earlierLineFinder(plans: LinePlan[]): (key: string, signature?: string) => Line | undefined {
    const earlier = this.#drawn;
    const present = new Set(plans.map(({ key }) => key));
    const spare = [...earlier.values()].filter(
      (line) => isRowLine(line) && line.key !== line.id && !present.has(line.key),
    );
    return (key, signature) => {
      if (earlier.has(key) || signature === undefined) return earlier.get(key);
      const index = spare.findIndex((line) => line.signature === signature);
      return index < 0 ? undefined : spare.splice(index, 1)[0];
    };
  }

  #elementFor({ element }: LinePlan, before: Line | undefined, isSame: boolean): HTMLElement {
    // An equal element from a new reply would only take away the focus and what was typed.
    if (element)
      return isSame && !element.isConnected && before!.element.isConnected ? before!.element : element;
    if (before && this.#own.has(before.element)) return before.element;
    const created = this.#view.layout.createRow();
    this.#own.add(created);
    return created;
  }

  /** If a redraw removes the focused control, the focus goes to its successor in the same line, and never to another line. */
  #rememberFocus(): (() => void) | undefined {
    const active = (this.#view.host.getRootNode() as Document | ShadowRoot).activeElement as HTMLElement;
    const holder = (): Line | undefined => this.all.find(({ element }) => element.contains(active));
    const key = holder()?.key;
    if (!key) return undefined;
    // A wide grid's other cells come and go, and their controls with them.
    const cell = this.#view.layout.columnWindow && active.closest("[aria-colindex]");
    const peers = (): HTMLElement[] => [
      ...((cell ?? this.#drawn.get(key)?.element)?.querySelectorAll<HTMLElement>(active.localName) ?? []),
    ];
    const before = peers();
    return () => {
      if (active.isConnected && holder()) return;
      const successor = peers().length === before.length && peers()[before.indexOf(active)];
      if (successor && successor.isConnected) successor.focus({ preventScroll: true });
      else this.#view.catchFocus();
    };
  }

  /** All that a row shows, as text; `undefined` for a row that cannot be serialised and is thus always drawn. */
  #signatureOf(row: Row | undefined): string | undefined {
    if (!row) return undefined;
    const view = this.#view;
    // Some fields are read one by one as well, since they may be getters or have labels from elsewhere.
    const isInJson = (name = ""): boolean => !row.toJSON && {}.propertyIsEnumerable.call(row, name);
    const shown = view.schema.fields
      .filter(({ field, optionsEndpoint }) => Boolean(optionsEndpoint) || !isInJson(field))
      .map((field) => {
        const value = valueAt(row, field.field ?? "");
        return [value, field.optionsEndpoint && idsIn(value).map((id) => labelOf(view, field, id))];
      });
    try {
      return JSON.stringify([row, shown]);
    } catch {
      return undefined;
    }
  }
}

import { storagePrefix } from "../../../config/storage.js";
import type { ViewContext } from "../../context.js";
import { differ } from "../../differ.js";
import type { Column } from "../../schema/fields.js";
import type { ColumnAttributes } from "./attributes.js";
import {
  loadChoices,
  noChoices,
  storeChoices,
  type Choices,
  type ColumnChoice,
  type Density,
} from "./choices.js";

export interface ArrangedColumn extends ColumnChoice {
  column: Column;
  key: string;
  /** Its place among the schema's columns. */
  index: number;
}

/** A grid's columns with the user's choices applied. */
export class Arrangement {
  readonly #view: ViewContext;
  #choices = noChoices();
  #storageKey?: string;
  /** A saved view's choices. While they show, changes go to them, and the user's own stay as they are. */
  #lent?: Choices;
  /** Kept until something changes, since each frame of a scroll asks for it. */
  #arranged?: { basis: unknown[]; columns: ArrangedColumn[] };

  constructor(view: ViewContext) {
    this.#view = view;
  }

  get isOn(): boolean {
    return Boolean((this.#view.host as ColumnAttributes).columnTools);
  }

  get choices(): Choices {
    const { host, settings } = this.#view;
    const key = host.stateKey ? `${storagePrefix(settings)}columns:${host.stateKey}` : undefined;
    if (key !== this.#storageKey) this.#choices = key ? loadChoices(key) : noChoices();
    this.#storageKey = key;
    return this.isOn ? (this.#lent ?? this.#choices) : noChoices();
  }

  get columns(): ArrangedColumn[] {
    const { choices, isOn } = this;
    const basis = [this.#view.schema, isOn && choices, this.#view.host.rowLink];
    if (!this.#arranged || differ(basis, this.#arranged.basis))
      this.#arranged = { basis, columns: this.#arrangedBy(choices) };
    return this.#arranged.columns;
  }

  /** Whether these choices would look like the present ones. */
  looksLike(other: Choices): boolean {
    const lookOf = (choices: Choices): string =>
      JSON.stringify([
        choices.density,
        this.#arrangedBy(choices).map((one) => ({ ...one, column: undefined })),
      ]);
    return lookOf(other) === lookOf(this.choices);
  }

  /** Gives the keys that they name, and no column has. */
  lend(choices: Choices | undefined): string[] {
    this.#lent = choices;
    const present = this.columns.map(({ key }) => key);
    const named = choices ? [...choices.order, ...choices.columns.keys()] : [];
    return named.filter((key) => !present.includes(key) && !choices!.columns.get(key)?.hidden);
  }

  /** The choices, less those for columns that have gone. */
  get presentChoices(): Choices {
    const { order, columns, density } = this.choices;
    const present = new Set(this.columns.map(({ key }) => key));
    const kept = [...columns].filter(([key]) => present.has(key));
    return { order: order.filter((key) => present.has(key)), columns: new Map(kept), density };
  }

  /** All columns in their order on screen, the pinned ones first. */
  #arrangedBy({ order, columns: chosen }: Choices): ArrangedColumn[] {
    const keys = new Set<string>();
    const declared = this.#view.schema.columns.map((column, index): ArrangedColumn => {
      let key = column.field ?? column.label ?? "";
      while (keys.has(key)) key += "+";
      keys.add(key);
      const { hidden = column.initiallyHidden, pinned = column.pinned, width } = chosen.get(key) ?? {};
      return this.isOn
        ? {
            column,
            key,
            index,
            hidden: Boolean(hidden) && !this.holdsRowLink(column),
            pinned: Boolean(pinned),
            width,
          }
        : { column, key, index };
    });

    const columns = order.flatMap(
      (key, place) => (order.indexOf(key) === place && declared.find((column) => column.key === key)) || [],
    );
    // A column that is new since the user's last visit follows the one that it is declared after.
    for (const column of declared)
      if (!columns.includes(column))
        columns.splice(columns.indexOf(declared[column.index - 1]!) + 1, 0, column);
    if (columns[0] && columns.every(({ hidden }) => hidden)) columns[0].hidden = false;
    return columns.sort((a, b) => Number(b.pinned) - Number(a.pinned) || 0);
  }

  get shown(): ArrangedColumn[] {
    return this.columns.filter(({ hidden }) => !hidden);
  }

  /** Hidden, this column would take the row's link from keyboards and screen readers. */
  holdsRowLink(column: Column): boolean {
    const { host, schema } = this.#view;
    return Boolean(host.rowLink) && column === schema.titleColumn;
  }

  set(key: string, choice: ColumnChoice): void {
    const { columns } = this.choices;
    columns.set(key, { ...columns.get(key), ...choice });
    this.#changed();
  }

  /** Puts a column in another's place. There it is pinned if that one is. */
  move(key: string, toKey: string): void {
    const { columns } = this;
    const order = columns.map((column) => column.key);
    const place = order.indexOf(toKey);
    this.choices.order = order.filter((other) => other !== key).toSpliced(place, 0, key);
    this.set(key, { pinned: columns[place]!.pinned });
  }

  setDensity(density: Density): void {
    this.choices.density = density;
    this.#changed();
  }

  reset(): void {
    if (this.#lent) this.#lent = noChoices();
    else this.#choices = noChoices();
    this.#changed();
  }

  #changed(): void {
    this.#arranged = undefined;
    if (this.#storageKey && !this.#lent) storeChoices(this.#storageKey, this.#choices);
    this.#view.host.requestUpdate();
  }
}

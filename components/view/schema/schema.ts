import { filterOfType } from "../../../core/fields/reading.js";
import {
  FILTER_TYPES,
  isFilterType,
  valueProblem,
  type FilterType,
} from "../../../core/query/filter-types.js";
import type { FilterValue } from "../../../core/query/query.js";
import type { TimeUnit } from "../../../core/time.js";
import { DescribedElement } from "../../base/described-element.js";
import { reportMistake } from "../../base/mistakes.js";
import { checkFields } from "./check-fields.js";
import { sortName, type Column, type Field, type Filter, type SortField } from "./fields.js";
import { customFilters } from "./registry.js";

/** Describes the parts with one tag that belong to this view, and not to one nested in it. */
export function partsOf<Description>(view: Element, tag: string): Description[] {
  return [...view.querySelectorAll(tag)]
    .filter((part) => part instanceof DescribedElement && part.closest("grid-view, list-view") === view)
    .map((part) => (part as DescribedElement).describe() as Description);
}

/** The type of a filter that the library itself handles; `undefined` for a registered one. */
export function builtInType({ type = "text" }: Filter): FilterType | undefined {
  return isFilterType(type) && !customFilters.has(type) ? type : undefined;
}

export function customFilterOf({ type = "text" }: Filter): ReturnType<typeof customFilters.get> {
  return customFilters.get(type);
}

function isUsable(view: Element, filter: Filter): boolean {
  if (!filter.field) {
    reportMistake(view, 'a filter has no field. Add field="…".');
  } else if (!builtInType(filter) && !customFilterOf(filter)) {
    const mend = `Use one of ${FILTER_TYPES.join(", ")}, or call registerFilter().`;
    reportMistake(view, `the filter "${filter.type}" of "${filter.field}" is unknown. ${mend}`);
  } else {
    return true;
  }
  return false;
}

/** A view's columns, filters and sort fields at one moment. Any change makes a new one. */
export class Schema {
  readonly columns: Column[];
  /** The column whose value names a row. */
  readonly titleColumn: Column | undefined;
  readonly filters: Map<string, Filter>;
  readonly sortFields: SortField[];
  /** The fields by which the user may group. */
  readonly groupable: Field[];

  constructor(view: Element, columns: Column[] = [], filters: Filter[] = [], sortFields: SortField[] = []) {
    const columnFilters = columns
      .filter(({ filter }) => filter !== undefined && filter !== false)
      .map(
        (column) =>
          ({ ...column, type: (column.filter !== true && column.filter) || filterOfType(column) }) as Filter,
      );
    const usable = [...columnFilters, ...filters]
      .map((filter) => ({ ...filter, type: filter.type || "text" }))
      .filter((filter) => isUsable(view, filter));

    this.columns = columns;
    this.titleColumn = columns.find((column) => column.titleColumn) ?? columns[0];
    this.filters = new Map(usable.map((filter) => [filter.field, filter]));
    this.sortFields = [
      ...(columns.filter((column) => column.sortable && sortName(column)) as SortField[]),
      ...sortFields,
    ];
    this.groupable = [...columns, ...filters, ...sortFields].filter(({ groupable }) => groupable);
    checkFields(view, columns, this.fields, sortFields);
  }

  /** Every description of a field, columns first. */
  get fields(): Field[] {
    return [...this.columns, ...this.filters.values()];
  }

  /** Whether some field gets its labels from an `options-endpoint`. */
  get asksForLabels(): boolean {
    return this.fields.some((field) => field.optionsEndpoint);
  }

  timeUnitOf(name: string | undefined): TimeUnit | undefined {
    return [...this.fields, ...this.sortFields].find(
      ({ field, timeUnit }) => field === name && /^m?s$/.test(timeUnit ?? ""),
    )?.timeUnit;
  }

  /** Finds a sort field by its name in the query, or else by the field that it stands in for. */
  sortField(name: string): SortField | undefined {
    const { sortFields } = this;
    return (
      sortFields.find((field) => sortName(field) === name) ?? sortFields.find(({ field }) => field === name)
    );
  }

  filterProblem(id: string, value: FilterValue): string | undefined {
    const filter = this.filters.get(id);
    if (!filter) return "is not a filter of this view";
    const type = builtInType(filter);
    return type ? valueProblem(type, value) : customFilterOf(filter)?.validate?.(value);
  }
}

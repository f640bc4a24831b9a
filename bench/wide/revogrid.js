import { defineCustomElements } from "@revolist/revogrid/loader";
import { COLUMNS, WIDTH } from "./table.js";

await defineCustomElements();

export function mount(holder, rows, compareText) {
  const columns = COLUMNS.map(({ field, label, isNumber }) => ({
    prop: field,
    name: label,
    size: WIDTH,
    sortable: true,
    cellCompare: isNumber ? (_, a, b) => a[field] - b[field] : (_, a, b) => compareText(a[field], b[field]),
  }));
  const grid = Object.assign(document.createElement("revo-grid"), { columns, source: rows, readonly: true });
  grid.style.height = "100%";
  holder.append(grid);
  const viewport = () => grid.querySelector("revogr-viewport-scroll.rgCol");
  return {
    sort: (field, order) =>
      grid.updateColumnSorting(
        columns.find(({ prop }) => prop === field),
        order,
        false,
      ),
    scrollers: () => ({ across: viewport(), down: viewport().querySelector(".vertical-inner") }),
    header: () => viewport()?.querySelector("revogr-header"),
  };
}

import { SlickDataView, SlickGrid } from "slickgrid";
import styles from "slickgrid/dist/styles/css/slick-alpine-theme.css";
import { COLUMNS, WIDTH } from "./table.js";

document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));

export function mount(holder, rows, compareText) {
  const data = new SlickDataView();
  const columns = COLUMNS.map(({ field, label }) => ({
    id: field,
    field,
    name: label,
    width: WIDTH,
    sortable: true,
  }));
  const grid = new SlickGrid(holder, data, columns, { enableColumnReorder: false });
  data.onRowCountChanged.subscribe(() => (grid.updateRowCount(), grid.render()));
  data.onRowsChanged.subscribe((_, { rows }) => (grid.invalidateRows(rows), grid.render()));
  data.setItems(rows);
  const viewport = () => holder.querySelector(".slick-viewport");
  return {
    sort: (field, order) =>
      data.sort(
        typeof rows[0][field] === "string"
          ? (a, b) => compareText(a[field], b[field])
          : (a, b) => a[field] - b[field],
        order === "asc",
      ),
    scrollers: () => ({ across: viewport(), down: viewport() }),
    header: () => holder.querySelector(".slick-header"),
  };
}

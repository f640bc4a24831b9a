import { SlickDataView, SlickGrid } from "slickgrid";
import styles from "slickgrid/dist/styles/css/slick-alpine-theme.css";
import { hasWords } from "./has-words.js";

document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));

export function mount(holder, rows, compareText) {
  const data = new SlickDataView();
  const columns = ["name", "country", "population", "id"].map((id) => ({
    id,
    field: id,
    name: id,
    width: 200,
  }));
  const grid = new SlickGrid(holder, data, columns, { enableColumnReorder: false });
  data.onRowCountChanged.subscribe(() => (grid.updateRowCount(), grid.render()));
  data.onRowsChanged.subscribe((_, { rows }) => (grid.invalidateRows(rows), grid.render()));
  data.setItems(rows);

  let searched = "";
  return {
    sort: (field, order) =>
      data.sort(
        field === "name" ? (a, b) => compareText(a.name, b.name) : (a, b) => a[field] - b[field],
        order === "asc",
      ),
    filter: (text) => data.setFilter(({ name }) => name.toLowerCase().includes(text)),
    search(text) {
      data.setRefreshHints({ isFilterNarrowing: searched !== "" && text.startsWith(searched) });
      data.setFilter(hasWords((searched = text)));
    },
    total: () => data.getLength(),
    jump: (index) => grid.scrollRowToTop(index),
    scroller: () => holder.querySelector(".slick-viewport"),
    header: () => holder.querySelector(".slick-header"),
  };
}

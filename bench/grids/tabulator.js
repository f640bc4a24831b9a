import { FilterModule, SortModule, Tabulator } from "tabulator-tables";
import styles from "tabulator-tables/dist/css/tabulator.min.css";
import { hasWords } from "./has-words.js";

Tabulator.registerModule([FilterModule, SortModule]);
document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));

export function mount(holder, rows, compareText) {
  const table = new Tabulator(holder, {
    data: rows,
    height: holder.clientHeight,
    columnDefaults: { width: 200 },
    columns: [
      { field: "name", title: "name", sorter: (a, b) => compareText(a, b) },
      { field: "country", title: "country" },
      { field: "population", title: "population", sorter: (a, b) => a - b },
      { field: "id", title: "id" },
    ],
  });
  return {
    sort: (field, order) => table.setSort(field, order),
    filter: (text) => table.setFilter("name", "like", text),
    search: (text) => table.setFilter(hasWords(text)),
    total: () => table.rowManager.activeRowsCount,
    jump: (index) => table.scrollToRow(table.rowManager.getDisplayRows()[index].getComponent(), "top"),
    scroller: () => holder.querySelector(".tabulator-tableholder"),
    header: () => holder.querySelector(".tabulator-header"),
  };
}

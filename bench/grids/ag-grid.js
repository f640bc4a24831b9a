import {
  ClientSideRowModelModule,
  ColumnApiModule,
  createGrid,
  ModuleRegistry,
  ExternalFilterModule,
  RowApiModule,
  ScrollApiModule,
  TextFilterModule,
} from "ag-grid-community";
import { hasWords } from "./has-words.js";

ModuleRegistry.registerModules([
  ClientSideRowModelModule,
  ColumnApiModule,
  ExternalFilterModule,
  RowApiModule,
  ScrollApiModule,
  TextFilterModule,
]);

export function mount(holder, rows, compareText) {
  let passes;
  const api = createGrid(holder, {
    isExternalFilterPresent: () => Boolean(passes),
    doesExternalFilterPass: ({ data }) => passes(data),
    rowData: rows,
    animateRows: false,
    defaultColDef: { width: 200, cellDataType: false },
    columnDefs: [
      { field: "name", comparator: (a, b) => compareText(a, b), filter: "agTextColumnFilter" },
      { field: "country" },
      { field: "population" },
      { field: "id" },
    ],
  });
  return {
    sort: (colId, sort) => api.applyColumnState({ state: [{ colId, sort }], defaultState: { sort: null } }),
    filter: (filter) =>
      api.setFilterModel(filter ? { name: { filterType: "text", type: "contains", filter } } : null),
    search: (text) => ((passes = hasWords(text)), api.onFilterChanged()),
    total: () => api.getDisplayedRowCount(),
    jump: (index) => api.ensureIndexVisible(index, "top"),
    scroller: () => holder.querySelector(".ag-grid-viewport, .ag-body-viewport"),
    header: () => holder.querySelector(".ag-header-row"),
  };
}

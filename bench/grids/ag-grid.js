import {
  ClientSideRowModelModule,
  ColumnApiModule,
  createGrid,
  ModuleRegistry,
  ScrollApiModule,
  TextFilterModule,
} from "ag-grid-community";

ModuleRegistry.registerModules([
  ClientSideRowModelModule,
  ColumnApiModule,
  ScrollApiModule,
  TextFilterModule,
]);

export function mount(holder, rows, compareText) {
  const api = createGrid(holder, {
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
    filter: (filter) => api.setFilterModel({ name: { filterType: "text", type: "contains", filter } }),
    jump: (index) => api.ensureIndexVisible(index, "top"),
    scroller: () => holder.querySelector(".ag-grid-viewport, .ag-body-viewport"),
    header: () => holder.querySelector(".ag-header-row"),
  };
}

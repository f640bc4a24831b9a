import { ClientSideRowModelModule, ColumnApiModule, createGrid, ModuleRegistry } from "ag-grid-community";
import { COLUMNS, WIDTH } from "./table.js";

ModuleRegistry.registerModules([ClientSideRowModelModule, ColumnApiModule]);

export function mount(holder, rows, compareText) {
  const api = createGrid(holder, {
    rowData: rows,
    animateRows: false,
    defaultColDef: { width: WIDTH, cellDataType: false },
    columnDefs: COLUMNS.map(({ field, label, isNumber }) => ({
      field,
      headerName: label,
      comparator: isNumber ? undefined : (a, b) => compareText(a, b),
    })),
  });
  const viewport = () => holder.querySelector(".ag-grid-viewport");
  return {
    sort: (colId, sort) => api.applyColumnState({ state: [{ colId, sort }], defaultState: { sort: null } }),
    scrollers: () => ({ across: viewport(), down: viewport() }),
    header: () => holder.querySelector(".ag-header-row"),
  };
}

import { keyFields } from "../../../../core/record-id.js";
import type { SheetColumn } from "../../../../core/tabular/sheet-plan.js";
import type { ViewContext } from "../../context.js";
import { headingFor, leadingColumn } from "../../spreadsheet/round-trip.js";
import { sheetColumnOf } from "../../spreadsheet/sheet-columns.js";
import { keyValueReader, sheetValueReader, type SheetValueReader } from "../../spreadsheet/sheet-values.js";

interface ExportColumn {
  sheetColumn: SheetColumn;
  read: SheetValueReader;
  /** Whether its labels have to be fetched. */
  asksForLabels?: boolean;
}

/** The fields by which an import will find each record again. */
function keysOf({ host, store }: ViewContext): string[] {
  return host.importable ? keyFields(host.importKey || store.scope.identity.field) : [];
}

function keyColumn(view: ViewContext, field: string): ExportColumn {
  return { sheetColumn: { heading: headingFor(view, field), format: "text" }, read: keyValueReader(field) };
}

/** Each field in sight once, after the keys that are not. */
export function columnsToExport(view: ViewContext): ExportColumn[] {
  const shown = new Map(view.shownColumns().map((column) => [column.field ?? "", column]));
  shown.delete("");
  const keys = keysOf(view);
  return [...keys.filter((key) => !shown.has(key)), ...shown.keys()].map((field) => {
    if (keys.includes(field)) return keyColumn(view, field);
    const { importable } = view.host;
    const column = (importable && leadingColumn(view, field)) || shown.get(field)!;
    return {
      sheetColumn: {
        ...sheetColumnOf(view, column),
        ...(importable && { heading: headingFor(view, field) }),
      },
      read: sheetValueReader(view, column),
      asksForLabels: Boolean(column.optionsEndpoint),
    };
  });
}

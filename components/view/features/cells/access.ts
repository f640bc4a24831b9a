import { keyFields } from "../../../../core/record-id.js";
import type { Row } from "../../../../core/values.js";
import type { ViewContext } from "../../context.js";
import { serverRowOf } from "../../rows/server-rows.js";
import type { Column } from "../../schema/fields.js";
import { editableFields, type EditableField } from "../../writing/editable-fields.js";
import { lockFinder } from "../../writing/locks.js";

/** Says which cells can be edited, for the columns as they are now. */
export class Access {
  readonly #open = new Map<string, { field: EditableField; findLock?: (record: Row) => unknown }>();

  constructor(view: ViewContext) {
    const key = keyFields(view.store.identity.field);
    for (const field of editableFields(view)) {
      if (field.readonly || key.includes(field.field)) continue;
      const hasCondition = Boolean(field.editableIf) || Boolean(field.visibleIf);
      this.#open.set(field.field, {
        field,
        findLock: hasCondition ? lockFinder(view, [field], {}) : undefined,
      });
    }
  }

  get fields(): EditableField[] {
    return [...this.#open.values()].map(({ field }) => field);
  }

  /** The field that a cell edits, if it does. A server's row holds only text, so its record decides once it is read. */
  fieldOf(row: Row | undefined, column: Column | undefined): EditableField | undefined {
    const open = column?.editable ? this.#open.get(column.field ?? "") : undefined;
    return row && open && (serverRowOf(row) || !open.findLock?.(row)) ? open.field : undefined;
  }
}

import type { Grid } from "./grid.js";
import type { MarkedRange } from "./range.js";
import { isSamePosition } from "./table.js";

export function markedRangeOf({ view, table, cursor, focus, moves, editing }: Grid): MarkedRange {
  return {
    get columns() {
      return table.columns;
    },
    get corners() {
      return cursor.corners;
    },
    get keys() {
      return cursor.keys;
    },
    get isEditing() {
      return editing.isOpen || editing.isInterrupted;
    },
    // By the focus, since browsers send the clipboard's events to wherever text is selected.
    owns: () => !editing.isOpen && cursor.corners !== undefined && (focus.isOnCell || focus.isOnBox),
    mark(anchor, corner) {
      if (editing.isOpen) return;
      const movesFocus = (focus.isOnCell || focus.isOnBox) && !isSamePosition(anchor, cursor.at);
      table.wide?.draw([anchor.column]);
      cursor.put(anchor, { anchor, focus: corner });
      if (movesFocus) focus.take();
      moves.show();
    },
    moveTo(row, field) {
      const position = view.store.result && cursor.positionOf(row, field);
      if (position && !editing.isOpen && (focus.isOnCell || focus.isOnBox)) void moves.goTo(position);
    },
  };
}

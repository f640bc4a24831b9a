import type { ViewContext } from "../../context.js";
import type { Attached, Hooks, Peers } from "../../feature.js";
import { RangeCommands } from "./clipboard/range-commands.js";
import { EditableGrid } from "./editable-grid.js";
import { CellWrites } from "./writes/cell-writes.js";

export function attach(
  view: ViewContext,
  peers: Peers<"local-rows" | "filters" | "scroll" | "wide">,
): Attached<"cells"> {
  const writes = new CellWrites(view, peers);
  const grid = new EditableGrid(view, peers, writes);
  const commands = new RangeCommands(view, peers, grid.range, writes);
  const parts: Hooks[] = [writes.hooks, grid.hooks, commands];
  writes.bar.returnFocus = () => grid.focus.take();
  return {
    ...writes.hooks,
    ...grid.hooks,
    connected: () => parts.forEach((part) => part.connected?.()),
    disconnected: () => parts.forEach((part) => part.disconnected?.()),
    loadStarted: (load) => parts.forEach((part) => part.loadStarted?.(load)),
    rowsChanged: (changes) => parts.forEach((part) => part.rowsChanged?.(changes)),
    afterDraw: () => parts.forEach((part) => part.afterDraw?.()),
    onKey: (event) => commands.onKey(event),
    undo: async () => (await writes.undo()).length > 0,
    redo: async () => (await writes.redo()).length > 0,
  };
}

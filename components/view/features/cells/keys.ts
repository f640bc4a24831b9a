import { isComposing, isTab } from "../../../base/dom.js";
import type { Grid } from "./grid.js";
import type { Position } from "./range.js";
import { controlsIn, HEADINGS } from "./table.js";

/** Controls that use the arrow keys themselves. */
const TAKES_ARROWS =
  "input:not([type=checkbox], [type=button]), select, textarea, audio, video, [contenteditable], [role]:not([role=switch], [role=button], [role=link], [role=checkbox], td, th)";

/** AltGr reports Ctrl and Alt, and Option on a Mac types letters too. */
const typesText = (event: KeyboardEvent): boolean =>
  event.key === "Dead" || ([...event.key].length === 1 && !event.metaKey && (!event.ctrlKey || event.altKey));

/** Where a key leads from a position, if it is one that moves. */
function destination({ view, table }: Grid, event: KeyboardEvent, from: Position): Position | undefined {
  const isFar = event.ctrlKey || event.metaKey;
  const { firstRow, lastRow } = table;
  const columns = table.columnsIn(from.row);
  const [first = 0, last = 0] = [columns[0], columns.at(-1)];
  const down = (rows: number): Position => ({ ...from, row: table.rowNear(from.row + rows, rows) });
  const across = (isForward: boolean): Position => {
    const ahead = columns.filter((column) => (isForward ? column > from.column : column < from.column));
    return { ...from, column: ahead.at(isForward === isFar ? -1 : 0) ?? from.column };
  };
  const isRightToLeft = view.host.matches(":dir(rtl)");
  const destinations: Record<string, (() => Position) | false> = {
    ArrowDown: () => down(isFar ? Infinity : 1),
    ArrowUp: () =>
      !isFar && from.row <= firstRow && table.rowAt(HEADINGS)
        ? { ...from, row: HEADINGS }
        : down(isFar ? -Infinity : -1),
    ArrowRight: () => across(!isRightToLeft),
    ArrowLeft: () => across(isRightToLeft),
    PageDown: !isFar && (() => down(table.screen)),
    PageUp: !isFar && (() => down(-table.screen)),
    Home: () => ({ row: isFar ? firstRow : from.row, column: first }),
    End: () => ({ row: isFar ? lastRow : from.row, column: last }),
  };
  return (destinations[event.key] || undefined)?.();
}

function move(grid: Grid, event: KeyboardEvent): boolean {
  const { cursor, moves, table } = grid;
  const corner = event.shiftKey ? cursor.corners?.focus : undefined;
  const to = event.altKey ? undefined : table.findDrawn(() => destination(grid, event, corner ?? cursor.at!));
  if (!to) return false;
  if (!corner) void moves.goTo(to);
  else {
    moves.extendTo(to);
    void moves.reveal(() => cursor.corners?.focus);
  }
  return true;
}

/** A key on a link, a checkbox or another control in a cell. */
function onControlKey(grid: Grid, event: KeyboardEvent, control: HTMLElement): boolean {
  const { view, table, cursor, focus } = grid;
  const controls = controlsIn(focus.cell!);
  const focusBeside = (step: number): boolean => {
    const neighbour = controls.includes(control) ? controls[controls.indexOf(control) + step] : undefined;
    neighbour?.focus();
    return Boolean(neighbour);
  };
  if (isTab(event)) return focusBeside(event.shiftKey ? -1 : 1);
  if (event.key === "Escape" && table.isData(cursor.at!)) {
    focus.take();
    return true;
  }
  if (control.matches(TAKES_ARROWS) || !controls.includes(control)) return false;
  const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  return Boolean(step && focusBeside(view.host.matches(":dir(rtl)") ? -step : step)) || move(grid, event);
}

/** Enter in a cell that cannot be edited, and Alt+Enter in any: its one link or button, its controls, or the row's link. */
function activate(cell: HTMLElement): void {
  const controls = controlsIn(cell);
  if (controls.length > 1 || controls[0]?.matches(":not(a, button)")) controls[0]!.focus();
  else (controls[0] ?? cell.parentElement!.querySelector<HTMLElement>(".suite-row-link"))?.click();
}

function onCellKey(grid: Grid, event: KeyboardEvent, cell: HTMLElement): boolean {
  const { cursor, focus, moves, editing, note } = grid;
  const { key, shiftKey, altKey } = event;
  const isEditable = cell.matches("[data-suite-editable]");
  if (key === "Enter" || key === "F2") {
    if (isEditable && !altKey) void (note.offerChoice() || editing.open());
    else if (key === "Enter") activate(cell);
    else controlsIn(cell)[0]?.focus();
  } else if (key === " ") {
    if (shiftKey || !editing.toggle())
      cell
        .parentElement!.querySelector(":scope > .suite-select input")
        ?.dispatchEvent(new MouseEvent("click", { shiftKey }));
  } else if (key === "Escape") {
    if (!cursor.hasRange) return note.discard();
    moves.put(cursor.at!);
  } else if (key === "ContextMenu" || (key === "F10" && shiftKey)) {
    // The row's menu does not open from a text field.
    if (event.target === cell) return false;
    focus.take({ isBare: true });
    return !cell.dispatchEvent(new KeyboardEvent("keydown", event));
  } else {
    // The browser goes on from whichever element has the focus after this.
    if (isTab(event)) focus.take({ isBare: true });
    else if (isEditable && typesText(event)) focus.take();
    return false;
  }
  return true;
}

/** The cursor's row has been scrolled away. It comes back before a key acts on it. */
function onBoxKey({ cursor, moves, editing }: Grid, event: KeyboardEvent): boolean {
  const isText = typesText(event) && event.key.length === 1 && event.key !== " ";
  if (!isText && !["Enter", "F2"].includes(event.key)) return false;
  editing.openOnArrival(
    moves.reveal(() => cursor.at),
    isText ? event.key : "",
  );
  return true;
}

/** Says whether a key is the rest of what was being typed. Enter is its last, and so is a key that leaves the cell. */
function dropsRestOfTyping({ editing }: Grid, event: KeyboardEvent): boolean {
  const isRest = typesText(event) || /^(Backspace|Delete|Enter)$/.test(event.key);
  if (isRest) editing.dropKey();
  if (/^(Enter|Tab|Escape|F2|Arrow.+|Page.+|Home|End)$/.test(event.key)) editing.isInterrupted = false;
  return isRest;
}

function takeKey(grid: Grid, event: KeyboardEvent): boolean {
  const { cursor, focus, moves, editing } = grid;
  const target = event.composedPath()[0] as HTMLElement;
  const { cell } = focus;
  if (editing.isOpen) return target === focus.catcher.element && editing.takeKey(event);
  if (!cursor.at) return false;
  if (!focus.isOnCell && !focus.isOnBox)
    return Boolean(cell?.contains(target)) && onControlKey(grid, event, target);
  if (editing.isInterrupted && dropsRestOfTyping(grid, event)) return true;
  if (move(grid, event)) return true;
  if (event.key.toLowerCase() === "a" && (event.ctrlKey || event.metaKey) && !event.altKey) {
    moves.markAll();
    return true;
  }
  return cell ? onCellKey(grid, event, cell) : onBoxKey(grid, event);
}

/** The keys of the ARIA grid pattern, and those of spreadsheets. */
export function listenToKeys(grid: Grid, signal: AbortSignal): void {
  function onKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || isComposing(event)) return;
    grid.focus.isByTouch = false;
    if (takeKey(grid, event)) event.preventDefault();
  }

  /** A row's menu button would open its menu by ↑ and ↓, and so hold the cursor in its row. */
  function beforeMenuButton(event: KeyboardEvent): void {
    if (!event.key.startsWith("Arrow") || !(event.target as Element).matches(".suite-menu-button")) return;
    onKey(event);
    if (event.defaultPrevented) event.stopPropagation();
  }

  grid.view.host.addEventListener("keydown", onKey, { signal });
  grid.view.host.addEventListener("keydown", beforeMenuButton, { signal, capture: true });
}

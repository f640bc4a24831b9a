/** Firefox leaves what is clipped out of `scrollWidth`. */
function isCut(cell: HTMLElement): boolean {
  const content = new Range();
  content.selectNodeContents(cell);
  const { paddingLeft, paddingRight } = getComputedStyle(cell);
  const room = cell.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
  return cell.scrollWidth > cell.clientWidth || content.getBoundingClientRect().width > room + 1;
}

/** Lets the pointer show the whole of a text that its column has cut off. */
export function titleCutText({ target }: Event): void {
  const cell = (target as Element).closest<HTMLElement>("td[aria-colindex]");
  if (!cell || cell.title || !isCut(cell)) return;
  const text = (cell.title = cell.textContent.trim());
  // The cell may show something else by the next time.
  cell.addEventListener("pointerleave", () => cell.title === text && cell.removeAttribute("title"), {
    once: true,
  });
}

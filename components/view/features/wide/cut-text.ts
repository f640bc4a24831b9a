/** Lets the pointer show the whole of a text that its column has cut off. */
export function titleCutText({ target }: Event): void {
  const cell = (target as Element).closest<HTMLElement>("td[aria-colindex]");
  if (!cell || cell.title || cell.scrollWidth <= cell.clientWidth) return;
  const text = (cell.title = cell.textContent.trim());
  // The cell may show something else by the next time.
  cell.addEventListener("pointerleave", () => cell.title === text && cell.removeAttribute("title"), {
    once: true,
  });
}

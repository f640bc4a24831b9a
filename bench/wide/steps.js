// Runs in the page. A step ends after the frame in which the right row is at the top.
import { makeRows } from "./table.js";

const FRAME = 1000 / 60;
const PATIENCE = 30_000;
/** Pixels in each frame, as in a fast swipe. */
const SCROLL_STEP = 120;

const frame = () => new Promise(requestAnimationFrame);
const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
const textAt = (x, y) => document.elementFromPoint(x, y)?.textContent.trim();

let rows, grid;
const { compare } = new Intl.Collator("en");

async function timed(act, firstRow) {
  const isShown = () => {
    const top = grid.header()?.getBoundingClientRect().bottom;
    return top > 0 && textAt(40, top + 12) === firstRow.c0;
  };
  // A call from a click comes at no particular moment of a frame.
  await pause(300 + Math.random() * FRAME);
  const start = performance.now();
  act();
  do {
    await frame();
    if (performance.now() - start > PATIENCE) throw new Error(`"${firstRow.c0}" never showed.`);
  } while (!isShown());
  await scheduler.postTask(() => undefined, { priority: "user-blocking" });
  return performance.now() - start;
}

export async function loadRows() {
  const cities = await (await fetch("/cities.json")).json();
  rows = makeRows(cities.map(([name]) => name));
}

export async function mount(script) {
  const library = await import(script);
  // The browser's other processes are still busy with the new page.
  await pause(700);
  return timed(() => (grid = library.mount(document.querySelector("div"), rows, compare)), rows[0]);
}

export function sort(field) {
  const isBefore = typeof rows[0][field] === "string" ? (a, b) => compare(a, b) < 0 : (a, b) => a < b;
  const first = rows.reduce((a, b) => (isBefore(b[field], a[field]) ? b : a));
  return timed(() => grid.sort(field, "asc"), first);
}

/** Scrolls down and across at once, and gives the mean time of a frame. */
export async function scroll(frames) {
  const { across, down } = grid.scrollers();
  const start = await frame();
  let end;
  for (let count = 1; count <= frames; count++) {
    across.scrollLeft = down.scrollTop = count * SCROLL_STEP;
    end = await frame();
  }
  return (end - start) / frames;
}

/** Throws unless the grid has followed the scroll. */
export async function checkScrolled(frames) {
  const { across, down } = grid.scrollers();
  await pause(300);
  const distance = Math.min(across.scrollLeft, down.scrollTop);
  if (distance < (frames * SCROLL_STEP) / 2 || !textAt(450, 300) || textAt(450, 300).length > 100)
    throw new Error(`The grid has scrolled by ${distance} px, and shows "${textAt(450, 300)}".`);
}

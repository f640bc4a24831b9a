// Runs in the page. A step ends after the frame in which the right row is at its place on screen.
const FRAME = 1000 / 60;
const SCROLL_FRAMES = 120;
const SCROLL_STEP = 120;
const PATIENCE = 30_000;

const frame = () => new Promise(requestAnimationFrame);
const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
const afterPaint = () => scheduler.postTask(() => undefined, { priority: "user-blocking" });

let rows, grid;

/** The text of the first column in the first row on screen, or in any of the first few. */
function shows(name, depths) {
  const top = grid.header()?.getBoundingClientRect().bottom;
  return (
    top > 0 && depths.some((depth) => document.elementFromPoint(60, top + depth)?.textContent.trim() === name)
  );
}

/** Whether the line at this depth below the headings holds all of these texts. */
function lineShows(texts, depth) {
  const line = document
    .elementFromPoint(60, grid.header().getBoundingClientRect().bottom + depth)
    ?.closest(grid.line);
  return texts.every((text) => line?.textContent.includes(text));
}

async function timed(act, name, depths = [12], isShown = () => shows(name, depths)) {
  // A call from a click comes at no particular moment of a frame.
  await pause(50 + Math.random() * FRAME);
  const start = performance.now();
  act();
  do {
    await frame();
    if (performance.now() - start > PATIENCE) throw new Error(`"${name}" never showed.`);
  } while (!isShown());
  await afterPaint();
  return performance.now() - start;
}

export async function loadRows(copies) {
  const cities = await (await fetch("/cities.json")).json();
  rows = [];
  for (let copy = 0; copy < copies; copy++)
    for (const [name, country, population] of cities)
      rows.push({ id: rows.length + 1, name, country, population });
}

export async function mount(script, expected) {
  const library = await import(script);
  const { compare } = new Intl.Collator("en");
  // The browser's other processes are still busy with the new page.
  await pause(1000);
  return timed(() => (grid = library.mount(document.querySelector("div"), rows, compare)), expected);
}

export const sort = (field, order, expected) => timed(() => grid.sort(field, order), expected);
/** `kind` is "filter" or "search". It is not done before its total is right. */
export async function narrow(kind, text, { first, total }) {
  // With the pause of every step, this is the pace of typing.
  await pause(100);
  const isShown = () => grid.total() === total && shows(first, [12]);
  return timed(() => grid[kind](text), first, [], isShown);
}
export const jump = (index, expected) => timed(() => grid.jump(index), expected, [12, 36, 60]);

export const openAll = (name) =>
  timed(
    () => grid.openAll(),
    name,
    [],
    () => lineShows([name], 50) || lineShows([name], 35),
  );

/** Groups until the first heading shows these texts, and says how long the longest task took meanwhile and just after. */
export async function group(texts) {
  let longestTask = 0;
  const observer = new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
  });
  await pause(500);
  observer.observe({ type: "longtask" });
  const time = await timed(
    () => grid.group(),
    texts.join(),
    [],
    () => lineShows(texts, 12),
  );
  await pause(300);
  observer.disconnect();
  return { time, longestTask };
}

/** Scrolls steadily, and counts the frames that were missed. */
export async function scroll() {
  const scroller = grid.scroller();
  let dropped = 0;
  let last = await frame();
  for (let count = 0; count < SCROLL_FRAMES; count++) {
    scroller.scrollTop += SCROLL_STEP;
    const now = await frame();
    dropped += Math.max(0, Math.round((now - last) / FRAME) - 1);
    last = now;
  }
  if (scroller.scrollTop === 0) throw new Error("Nothing was scrolled.");
  return dropped;
}

/** The longest that a task has to wait within `time` milliseconds: what a key press would. */
export async function longestWait(time) {
  let longest = 0;
  for (const end = performance.now() + time; performance.now() < end;) {
    const due = performance.now() + 25;
    await pause(25);
    longest = Math.max(longest, performance.now() - due);
  }
  return longest;
}

/** Resolves once nothing has asked for idle time for a while. */
export async function idle() {
  const request = globalThis.requestIdleCallback;
  let isBusy = true;
  globalThis.requestIdleCallback = (work) => ((isBusy = true), request(work));
  while (isBusy) {
    isBusy = false;
    await pause(1000);
  }
  globalThis.requestIdleCallback = request;
}

// Long work in slices, between which the browser takes input and paints.

/** Milliseconds of work that the user waits for, and of work that nobody does. */
const URGENT_SLICE = 30;
const IDLE_SLICE = 6;
const ROWS_PER_STEP = 1024;

const NEVER_ABORTED = new AbortController().signal;

/** Does a short piece of work, and returns true once there is no more. */
type Step = () => boolean;

/** Shared by all urgent work, so that one short job after another also gives way. */
let sliceEnd: number | undefined;

/** Unlike a timer, a message is not held back in a tab that is out of sight. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(undefined);
  return new Promise((resolve) => (port1.onmessage = resolve)).then(() => port1.close());
}

let pause: Promise<unknown>;

/** Work that fills the heap takes a shorter `slice`, since the garbage collector adds its own pauses. */
export async function inSlices(step: Step, signal: AbortSignal, slice = URGENT_SLICE): Promise<void> {
  while (!step()) {
    if (sliceEnd === undefined) {
      sliceEnd = performance.now() + slice;
      pause = nextTask().then(() => (sliceEnd = undefined));
    } else if (performance.now() > sliceEnd) {
      await pause;
      signal.throwIfAborted();
    }
  }
}

/** Between short jobs that follow each other: pauses if the slice is used up. */
export function giveWay(signal = NEVER_ABORTED, slice = URGENT_SLICE): Promise<void> {
  let stepCount = 0;
  return inSlices(() => stepCount++ > 0, signal, slice);
}

/** Visits all items, and looks at the clock after each `step` of them. A single one is visited at once. */
export function eachInSlices<Item>(
  items: readonly Item[],
  visit: (item: Item, index: number) => void,
  { signal = NEVER_ABORTED, step = 1, slice = URGENT_SLICE } = {},
): Promise<void> {
  let index = 0;
  const visitSome = (): boolean => {
    for (const end = Math.min(index + step, items.length); index < end; index++) visit(items[index]!, index);
    return index === items.length;
  };
  return inSlices(visitSome, signal, slice);
}

/** Hands `visit` one range of indexes after another, until they run out or it returns false. */
export function inRanges(
  length: number,
  visit: (from: number, to: number) => boolean | void,
  signal: AbortSignal,
): Promise<void> {
  let to = 0;
  return inSlices(
    () => visit(to, (to = Math.min(to + ROWS_PER_STEP, length))) === false || to === length,
    signal,
  );
}

export function inIdleTime(step: Step): void {
  const work = (deadline?: IdleDeadline): void => {
    const end = performance.now() + Math.min(deadline?.timeRemaining() ?? Infinity, IDLE_SLICE);
    while (performance.now() < end) if (step()) return;
    inIdleTime(step);
  };
  if ("requestIdleCallback" in globalThis) requestIdleCallback(work);
  else setTimeout(work, IDLE_SLICE);
}

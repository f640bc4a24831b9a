export type Queue = <T>(work: () => Promise<T>) => Promise<T>;

/** Runs at most `size` pieces of work at a time, in the order in which they came. */
export function createQueue(size: number): Queue {
  const waiting: (() => void)[] = [];
  let free = size;
  return async (work) => {
    if (free-- <= 0) await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await work();
    } finally {
      free++;
      waiting.shift()?.();
    }
  };
}

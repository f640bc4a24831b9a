/** Whether any of the things that a result was made from is now another. */
export function differ(now: unknown[], before: unknown[] = []): boolean {
  return now.some((value, index) => value !== before[index]);
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** The first half of a double click closes the menu; the second must not hit whatever lies below. */
export function ignoreSecondClick(): void {
  const done = new AbortController();
  const onMouse = (event: MouseEvent): void => {
    if (event.detail > 1) swallow(event);
    else if (event.type === "mousedown") done.abort();
  };
  for (const type of ["mousedown", "click"] as const)
    addEventListener(type, onMouse, { capture: true, signal: done.signal });
  setTimeout(() => done.abort(), 1000);
}

/** Lifting the finger after a long press is no tap. */
export function ignoreLift(): void {
  const done = new AbortController();
  const options = { capture: true, signal: done.signal };
  for (const type of ["mousedown", "click", "contextmenu"]) addEventListener(type, swallow, options);
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => done.abort(), options);
  addEventListener("pointerup", () => setTimeout(() => done.abort(), 500), options);
}

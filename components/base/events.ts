type DetailOf<Name extends keyof GlobalEventHandlersEventMap> =
  GlobalEventHandlersEventMap[Name] extends CustomEvent<infer Detail> ? Detail : never;

/** Fires a bubbling, composed event. Returns false if a listener cancelled it. */
export function emit<Name extends keyof GlobalEventHandlersEventMap>(
  target: EventTarget,
  name: Name,
  detail: DetailOf<Name>,
  { cancelable = false } = {},
): boolean {
  return target.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true, cancelable }));
}

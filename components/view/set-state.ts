/** Writes only on a change, since each write has the browser work out the view's styles again. */
export function setState({ states }: ElementInternals, state: string, isOn: boolean): void {
  if (states.has(state) !== isOn) states[isOn ? "add" : "delete"](state);
}

/** A module that is fetched when a page first needs it, and can be used without waiting from then on. */
export interface OnDemand<Module> {
  current?: Module;
  load(): Promise<Module>;
}

export function onDemand<Module>(importModule: () => Promise<Module>): OnDemand<Module> {
  const extra: OnDemand<Module> = { load: async () => (extra.current ??= await importModule()) };
  return extra;
}

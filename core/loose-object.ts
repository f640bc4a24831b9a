import type { Row } from "./values.js";

const looseObjects = new WeakSet<Row>();

export const looseName = (name: string): string => name.replace(/[-_]/g, "").toLowerCase();

/**
 * An object whose keys are found regardless of case, `-` and `_`, since servers spell attributes in all
 * these ways. Of two spellings of a key, the later is kept.
 */
export function looseObject(values: Row): Row {
  const entries = new Map(Object.entries(values).map((entry) => [looseName(entry[0]), entry]));
  const object = new Proxy(Object.fromEntries(entries.values()), {
    get: (target, name): unknown =>
      typeof name === "string" && !(name in target)
        ? entries.get(looseName(name))?.[1]
        : Reflect.get(target, name),
  });
  looseObjects.add(object);
  return object;
}

export function isLoose(object: Row): boolean {
  return looseObjects.has(object);
}

/** A changed copy, which is loose if the object was. */
export function withChanges(object: Row, changes: Row): Row {
  const merged = { ...object, ...changes };
  return isLoose(object) ? looseObject(merged) : merged;
}

/** Writes values into an element's `data-*` attributes, under the spelling that it has for each. */
export function writeLoosely(
  dataset: Record<string, string | undefined>,
  changes: Record<string, string>,
): void {
  for (const [name, value] of Object.entries(changes)) {
    const existing = Object.keys(dataset).find((key) => looseName(key) === looseName(name));
    dataset[existing ?? looseName(name).replace(/\W/g, "")] = value;
  }
}

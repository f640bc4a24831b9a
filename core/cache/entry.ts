import { pack, unpack } from "./packing.js";

export interface Entry {
  /** Milliseconds since 1970. */
  builtAt: number;
  data: unknown;
}

/** The parameters in full, and no hash of them: keys cannot collide, and need no `crypto.subtle`. */
export function keyOf(parameters: unknown): string {
  return parameters === undefined ? "" : JSON.stringify(pack(parameters, "parameters", true).json);
}

export function parametersOf(key: string): unknown {
  return key ? unpack(JSON.parse(key)) : undefined;
}

/** Every store keeps text, so each caller gets a copy of its own, and the same from any store. */
export function writeEntry(data: unknown, cacheName: string): string {
  const { json, hasTags } = pack(data, `The cache "${cacheName}": data`);
  return JSON.stringify([Date.now(), hasTags, json]);
}

export function readEntry(text: string): Entry {
  const [builtAt, hasTags, json] = JSON.parse(text) as unknown[];
  if (typeof builtAt !== "number" || typeof hasTags !== "boolean" || json === undefined)
    throw new Error("The entry is corrupt.");
  return { builtAt, data: hasTags ? unpack(json) : json };
}

// Values as JSON. What JSON lacks is written as `{$: [type, content]}`, and so is an object with a key `$`.
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

const REVIVERS = {
  undefined: () => undefined,
  number: Number,
  bigint: BigInt,
  Date: (time: number | null) => new Date(time ?? NaN),
  RegExp: ([source, flags]: [string, string]) => new RegExp(source, flags),
  Bytes: (hex: string) => Uint8Array.from(hex.match(/../g) ?? [], (byte) => parseInt(byte, 16)),
  Set: (items: unknown[]) => new Set(items),
  Map: (entries: [unknown, unknown][]) => new Map(entries),
  Object: Object.fromEntries,
};

/** A total order: numbers by size, then all else by its text. */
function compare(a: Json, b: Json): number {
  if (typeof a === "number") return typeof b === "number" ? a - b : -1;
  if (typeof b === "number") return 1;
  const [first, second] = [JSON.stringify(a), JSON.stringify(b)];
  return first < second ? -1 : Number(first > second);
}

/**
 * Throws a `TypeError` for what would not come back as it went in; `subject` is the value's name there.
 * `sorted` puts object keys, Maps, Sets and a top-level list in order, so that equal values give equal JSON.
 */
export function pack(root: unknown, subject: string, sorted = false): { json: Json; hasTags: boolean } {
  let hasTags = false;
  const ancestors: object[] = [];
  const path: (string | number)[] = [subject];

  function refuse(what: string): never {
    throw new TypeError(`${path.join(".")} is ${what}, which a cache cannot keep. Use plain data.`);
  }
  function tag(type: keyof typeof REVIVERS, content: Json): Json {
    hasTags = true;
    return { $: [type, content] };
  }
  function packChild(value: unknown, step: string | number): Json {
    path.push(step);
    const json = packValue(value);
    path.pop();
    return json;
  }
  function packItems(items: Iterable<unknown>, sort: boolean): Json[] {
    const packed = [...items].map(packChild);
    return sort ? packed.sort(compare) : packed;
  }
  function packObject(value: object): Json {
    if (Array.isArray(value)) return packItems(value, sorted && value === root);
    if (value instanceof Date) return tag("Date", value.getTime());
    if (value instanceof Map) return tag("Map", packItems(value, sorted));
    if (value instanceof Set) return tag("Set", packItems(value, sorted));
    if (value instanceof RegExp) return tag("RegExp", [value.source, value.flags]);
    if (value instanceof Uint8Array)
      return tag("Bytes", Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join(""));
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype && Object.getPrototypeOf(prototype)) refuse(`an instance of ${value.constructor.name}`);
    const keys = sorted ? Object.keys(value).sort() : Object.keys(value);
    const entries = keys.map((key): [string, Json] => [key, packChild(value[key as keyof object], key)]);
    return keys.includes("$") ? tag("Object", entries) : Object.fromEntries(entries);
  }
  function packValue(value: unknown): Json {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (value === undefined) return tag("undefined", 0);
    if (typeof value === "bigint") return tag("bigint", String(value));
    if (Object.is(value, -0)) return tag("number", "-0");
    if (typeof value === "number") return Number.isFinite(value) ? value : tag("number", String(value));
    if (typeof value !== "object") refuse(`a ${typeof value}`);
    if (ancestors.includes(value)) refuse("a circular reference");
    ancestors.push(value);
    const json = packObject(value);
    ancestors.pop();
    return json;
  }

  const json = packValue(root);
  return { json, hasTags };
}

/** Turns freshly parsed JSON back into the value, in place. */
export function unpack(json: unknown): unknown {
  if (typeof json !== "object" || json === null) return json;
  const fields = json as Record<string, unknown>;
  if (fields.$) {
    const [type, content] = fields.$ as [keyof typeof REVIVERS, unknown];
    return (REVIVERS[type] as (content: unknown) => unknown)(unpack(content));
  }
  if (Array.isArray(json)) return json.map(unpack);
  for (const key of Object.keys(fields))
    if (typeof fields[key] === "object") fields[key] = unpack(fields[key]);
  return fields;
}

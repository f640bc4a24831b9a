/** The examples' own addresses are moved below this one, so that none reaches the showcase's data. */
export const DATA_PATH = "/manual/data";

/** The kit's resources below `/api`. */
export const COLLECTIONS = [
  ...["orders", "invoices", "lines", "customers", "staff", "tracks", "albums", "tags"],
  ...["countries", "cities", "addresses", "posts", "articles"],
];

/** Whether the example data has records at an address. All others are answered by a stand-in. */
export function hasData(address: string): boolean {
  const [, name = ""] = /^\/api\/([\w-]+)/.exec(address) ?? [];
  return address === "/orders.json" || [...COLLECTIONS, "categories", "files"].includes(name);
}

/** Moves each path in an attribute or its JSON, but for those of the package's own files. */
export const relocated = (markup: string): string =>
  markup.replace(/(=["']|": ?")\/(?!\/|dist\/)/g, `$1${DATA_PATH}/`);

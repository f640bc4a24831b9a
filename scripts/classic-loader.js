/* global PUBLIC_NAMES */
const scriptUrl = document.currentScript?.src || document.baseURI;
const main = {};
const parts = new Map();

/** A part depends on nothing but its own exports and the main script. */
const loadPart = async (name) => {
  const url = new URL(`${name}.js`, scriptUrl);
  const { default: run } = await import(url).catch(() => {
    throw new Error(`${url} could not be loaded. Serve all of the package's dist folder.`);
  });
  const exports = {};
  run((needs, factory) => factory(...needs.map((need) => (need === "exports" ? exports : main))));
  return exports;
};

const require = ([name], resolve, reject) => {
  if (!parts.has(name)) parts.set(name, loadPart(name));
  parts.get(name).then(resolve, reject);
};

// eslint-disable-next-line no-unused-vars -- the main chunk, which follows this file, calls it
const define = (needs, factory) => {
  factory(...needs.map((need) => (need === "exports" ? main : require)));
  globalThis.SuiteElements = Object.fromEntries(PUBLIC_NAMES.map((name) => [name, main[name]]));
};

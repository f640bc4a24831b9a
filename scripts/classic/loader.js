// Stands before the main chunk of the classic script, and loads its other chunks, which are AMD modules.
const { src, nonce = "", crossOrigin = null } = document.currentScript ?? {};
const scriptUrl = src || document.baseURI;
const main = {};
/** The exports of each part, by its file name. */
const parts = new Map([["suite-elements.js", main]]);

/** Runs one of our files. Unlike `import()`, a script element needs no CORS, and can try again. */
const runScript = (path, properties) =>
  new Promise((resolve) => {
    const script = Object.assign(document.createElement("script"), { nonce, crossOrigin }, properties);
    script.onload = script.onerror = () => resolve(script.remove());
    script.src = main.ownScriptUrl(new URL(path, scriptUrl).href);
    document.head.append(script);
  });

/** Resolves to what a part hands to `define`. */
const fetchPart = (url) =>
  new Promise((resolve, reject) => {
    const define = (needs, factory) => resolve({ needs, factory });
    const message = `${url} could not be loaded. Serve the whole dist folder, or use suite-elements.full.js.`;
    // Once the part has called `define`, this rejects nothing.
    runScript(url, { define, scriptUrl, importPart }).then(() => reject(new Error(message)), reject);
  });

const run = (factory, needs, exports, imports = []) =>
  factory(...needs.map((need, index) => (need === "exports" ? exports : imports[index])));

const startPart = async (name) => {
  const { needs, factory } = await fetchPart(new URL(`extras/${name}`, scriptUrl).href);
  const exports = {};
  run(
    factory,
    needs,
    exports,
    await Promise.all(needs.map((need) => need.startsWith(".") && loadPart(need))),
  );
  return exports;
};

const loadPart = async (path) => {
  const name = path.split("/").pop();
  if (!parts.has(name)) parts.set(name, startPart(name));
  try {
    return await parts.get(name);
  } catch (error) {
    parts.delete(name);
    throw error;
  }
};

/** Stands for `import()`. The further paths are parts that the first one needs. */
const importPart = (...paths) => {
  const loads = paths.map(loadPart);
  // The first part asks for the others itself, and fails if they do.
  void Promise.allSettled(loads);
  return loads[0];
};

// eslint-disable-next-line no-unused-vars -- the main chunk, which follows this file, calls it
const define = (needs, factory) => run(factory, needs, main);

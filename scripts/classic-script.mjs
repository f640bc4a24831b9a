// The classic script holds every element. Parts of it are split off as AMD chunks, which share its modules.
import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { MAIN, partsOfModules } from "./classic-parts.mjs";

export const CLASSIC_ENTRY = "\0classic";
const ELEMENTS = resolve("components/index.ts");
/** Runs in the page, before the main chunk calls `define`. */
const LOADER = readFileSync("scripts/classic-loader.js", "utf8");
/** Gzip finds repeats only within 32 kB, so modules of each of these kinds stand together. */
const KINDS = [/\.css$/, /\bphrases\b/, /\bicons\.ts$/, /^core\b/];

let parts;

const amd = {
  dir: "dist",
  format: "amd",
  generatedCode: { preset: "es2015", symbols: false },
  esModule: false,
  freeze: false,
  minifyInternalExports: true,
};

export const classicOutputs = [
  {
    ...amd,
    entryFileNames: `${MAIN}.js`,
    // A part works only with the script that it was built with.
    chunkFileNames: "extras/[name]-[hash].js",
    manualChunks: (id) => parts.get(id) ?? MAIN,
    onlyExplicitManualChunks: true,
  },
  { ...amd, entryFileNames: `${MAIN}.full.js`, inlineDynamicImports: true },
];

export function classicScript() {
  return {
    name: "classic-script",
    resolveId: (source, importer) => (source === CLASSIC_ENTRY || importer === CLASSIC_ENTRY ? source : null),
    async load(id) {
      if (id !== CLASSIC_ENTRY) return null;
      parts = await partsOfModules(ELEMENTS, this);
      const held = [...parts.keys()].filter((id) => parts.get(id) === MAIN).sort();
      const first = KINDS.flatMap((kind) => held.filter((id) => kind.test(relative(".", id))));
      return `${first.map((id) => `import ${JSON.stringify(id)};`).join("")}
        export * from ${JSON.stringify(ELEMENTS)};
        export { ownScriptUrl } from ${JSON.stringify(resolve("components/base/trusted-html.ts"))};`;
    },
    // A part and the shared one that it needs are fetched in one round.
    renderDynamicImport({ getTargetChunkImports }) {
      const needs = (getTargetChunkImports() ?? []).filter(({ fileName }) => fileName !== `${MAIN}.js`);
      const paths = needs.map(({ fileName }) => `, "./${fileName.replace(/\.js$/, "")}"`).join("");
      return { left: "importPart(", right: `${paths})` };
    },
    renderChunk(code, { isEntry, exports }) {
      if (!isEntry) return `{ const { define, importPart, scriptUrl } = document.currentScript; ${code} }`;
      // Rollup gives what only the parts import names of one or two letters.
      const names = exports.filter((name) => name.length > 2 && name !== "ownScriptUrl");
      // A second copy must not run: its settings and registries would belong to no element.
      return `if (!globalThis.SuiteElements) { const PUBLIC_NAMES = ${JSON.stringify(names)}; ${LOADER} ${code} }`;
    },
  };
}

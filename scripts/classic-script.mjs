// The classic script holds every element. Rare parts of it are split off as AMD chunks, which share its modules.
import { readFileSync } from "node:fs";

const MAIN = "suite-elements";
const RARE_PARTS = {
  "column-tools": /grid-view\/tools\/|phrases\/columns/,
  export: /view\/export\/|phrases\/export|core\/csv/,
};

/** Runs in the page, before the main chunk calls `define`. */
const LOADER = readFileSync("scripts/classic-loader.js", "utf8");

export const classicOutput = {
  dir: "dist",
  format: "amd",
  generatedCode: { preset: "es2015", symbols: false },
  esModule: false,
  minifyInternalExports: true,
  entryFileNames: `${MAIN}.js`,
  // A part works only with the script that it was built with.
  chunkFileNames: "extras/[name]-[hash].js",
  manualChunks: (id) => Object.keys(RARE_PARTS).find((name) => RARE_PARTS[name].test(id)) ?? MAIN,
  onlyExplicitManualChunks: true,
};

export function classicWrapper() {
  return {
    name: "classic-wrapper",
    renderChunk(code, { isEntry, exports }) {
      if (!isEntry) return `export default (define) => { ${code} };`;
      // Rollup gives what only the parts import names of one or two letters.
      const names = JSON.stringify(exports.filter((name) => name.length > 2));
      // A second copy must not run: its settings and registries would belong to no element.
      return `if (!globalThis.SuiteElements) { const PUBLIC_NAMES = ${names}; ${LOADER} ${code} }`;
    },
  };
}

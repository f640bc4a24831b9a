// The classic script holds every element. Parts of it are split off as AMD chunks, which share its modules.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { lateForms } from "../late-forms.mjs";
import { classicExtras } from "../rollup-extras.mjs";
import { classicLocales } from "../rollup-locales.mjs";
import { compile, libraries, minify, stylesheet } from "../rollup-plugins.mjs";
import { MAIN, partsOfModules } from "./parts.mjs";

const ENTRY = resolve("scripts/classic/entry.js");
const LOADER = readFileSync("scripts/classic/loader.js", "utf8");
const LIT_GLOBALS = resolve("scripts/classic/lit-globals.js");

/** Lit keeps records on `globalThis`, but the script adds no global except its own. */
const ownGlobalsForLit = {
  name: "own-globals-for-lit",
  transform: {
    filter: { id: "**/node_modules/{lit-html,lit-element,@lit/reactive-element}/**" },
    handler: (code) =>
      `import { globalThis, litPropertyMetadata } from ${JSON.stringify(LIT_GLOBALS)};${code}`,
  },
};

/** Hands each `import()` of a part to the loader, with the parts that it needs, so that all come in one round. */
const importParts = {
  name: "import-parts",
  renderDynamicImport({ getTargetChunkImports }) {
    const needs = (getTargetChunkImports() ?? []).filter(({ fileName }) => fileName !== `${MAIN}.js`);
    const paths = needs.map(({ resolvedImportPath }) => `, ${resolvedImportPath}`);
    return { left: "importPart(", right: `${paths.join("")})` };
  },
};

const amd = {
  dir: "dist",
  format: "amd",
  amd: { forceJsExtensionForImports: true },
  generatedCode: { preset: "es2015", symbols: false },
  esModule: false,
  freeze: false,
  minifyInternalExports: true,
  // A second copy of the script must not run: its settings and registries would belong to no element.
  banner: ({ isEntry }) =>
    isEntry
      ? `if (!globalThis.SuiteElements) { ${LOADER}`
      : "{ const { define, importPart, scriptUrl } = document.currentScript;",
  footer: "}",
};

let parts;
export const classicScript = {
  input: ENTRY,
  preserveEntrySignatures: "allow-extension",
  output: [
    {
      ...amd,
      entryFileNames: `${MAIN}.js`,
      // A part works only with the script that it was built with.
      chunkFileNames: "extras/[name]-[hash].js",
      manualChunks: (id) => parts.get(id) ?? MAIN,
      onlyExplicitManualChunks: true,
    },
    { ...amd, entryFileNames: `${MAIN}.full.js`, inlineDynamicImports: true },
  ],
  plugins: [
    lateForms(),
    classicLocales(),
    classicExtras(),
    ...compile(),
    libraries(),
    ownGlobalsForLit,
    importParts,
    {
      name: "parts",
      buildEnd(error) {
        if (!error) parts = partsOfModules(ENTRY, this);
      },
    },
    minify(),
    stylesheet("styles/suite-elements.css", "suite-elements.css"),
  ],
};

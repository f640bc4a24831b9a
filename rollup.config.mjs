import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { classicScript } from "./scripts/classic/config.mjs";
import { lateForms } from "./scripts/late-forms.mjs";
import { featuresInOneRound, moduleChunks } from "./scripts/module-chunks.mjs";
import { moduleExtras } from "./scripts/rollup-extras.mjs";
import { localeFiles, moduleLocales } from "./scripts/rollup-locales.mjs";
import { compile, copies, libraries, minify, typescript } from "./scripts/rollup-plugins.mjs";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const sourceOf = (target) => target.default.slice("./dist/esm/".length, -".js".length);
const entries = Object.values(exports)
  .filter((target) => target.default?.startsWith("./dist/esm/"))
  .map(sourceOf);
const BROWSER_ENTRIES = [
  "",
  "cache",
  "config",
  "dialog",
  "file-upload",
  "form",
  "grid-view",
  "interaction-menu",
  "list-view",
].map((name) => [name || "index", exports[name ? `./${name}` : "."]]);

/** The ES modules of one folder. Browser and server are built apart, so that neither can load the other's libraries. */
const modulesOf = (folder, plugins, output) => ({
  input: Object.fromEntries(
    entries.filter((name) => name.startsWith(folder)).map((name) => [name, `${name}.ts`]),
  ),
  external: (id) => /^[@\w]/.test(id) && !/\.(ts|css)$/.test(id),
  output: {
    dir: "dist/esm",
    chunkFileNames: `${folder}/chunks/[name]-[hash].js`,
    hoistTransitiveImports: false,
    ...output,
  },
  plugins,
});

/** These keep their files, so that a bundler can leave out the families of elements that an app does not use. */
const frameworkModules = modulesOf(
  "frameworks",
  [typescript(), copies("frameworks/svelte/source.js", "frameworks/svelte/RowTemplate.svelte")],
  {
    preserveModules: true,
    preserveModulesRoot: ".",
    banner: ({ name }) => (name.startsWith("frameworks/react/") ? '"use client";' : ""),
  },
);

/** The legacy script takes the elements from the main one, so the page has one Lit and one HTML policy. */
const DIALOG_ENTRY = resolve("components/dialog/index.ts");

export default [
  modulesOf("components", [
    moduleExtras(),
    moduleLocales(),
    localeFiles(),
    ...compile(),
    moduleChunks("components/chunks"),
  ]),
  modulesOf("server", [typescript()]),
  frameworkModules,
  // The same modules with Lit inside, for a page without a bundler.
  {
    input: Object.fromEntries(BROWSER_ENTRIES.map(([name, target]) => [name, `${sourceOf(target)}.ts`])),
    preserveEntrySignatures: "strict",
    output: { dir: "dist/browser" },
    plugins: [
      lateForms(),
      moduleExtras(),
      moduleLocales(),
      ...compile(),
      libraries(),
      moduleChunks("chunks"),
      featuresInOneRound(),
      minify(),
    ],
  },
  classicScript,
  {
    input: "components/legacy/index.ts",
    external: [DIALOG_ENTRY],
    // The script sets its globals itself, and has no other exports.
    preserveEntrySignatures: false,
    output: {
      file: "dist/legacy.js",
      format: "iife",
      globals: { [DIALOG_ENTRY]: "SuiteElements" },
      banner: 'if (!globalThis.SuiteElements) throw new Error("Load suite-elements.js before legacy.js.");',
    },
    plugins: [typescript(), minify()],
  },
];

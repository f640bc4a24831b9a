// Each language is one file under dist/locales, for every build. It has no import or export, so it runs as a module,
// as a plain script and on a server.
import { basename, dirname, resolve } from "node:path";
import { build } from "esbuild";

const SOURCES = resolve("locales");
const OUTPUT = resolve("dist/locales");

/** Writes the files, in ASCII, for a page that declares no charset. */
export const localeFiles = () => ({
  name: "locale-files",
  writeBundle: () =>
    build({
      entryPoints: ["locales/*.ts"],
      outdir: OUTPUT,
      bundle: true,
      minify: true,
      format: "iife",
      target: "es2022",
    }),
});

/** Keeps the `import()` of a language out of the bundle. `external` gives its new id. */
const keepOut = (external) => ({
  name: "locales",
  resolveDynamicImport: (specifier, importer) =>
    typeof specifier === "string" && resolve(dirname(importer), dirname(specifier)) === SOURCES
      ? external(basename(specifier))
      : null,
});

/** A plain relative import, which an application's bundler follows. The output is a folder beside `locales/`. */
export const moduleLocales = () => ({
  ...keepOut((name) => ({ id: resolve(OUTPUT, name), external: "relative" })),
  outputOptions: (options) => ({
    ...options,
    paths: (id) => (dirname(id) === OUTPUT ? `../locales/${basename(id)}` : (options.paths?.(id) ?? id)),
  }),
});

/** `runScript` comes from classic/loader.js. */
export const classicLocales = () => ({
  ...keepOut((name) => ({ id: `locales/${name}`, external: true })),
  renderDynamicImport: ({ targetModuleId }) =>
    targetModuleId?.startsWith("locales/") ? { left: "runScript(", right: ")" } : null,
});

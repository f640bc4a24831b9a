import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { build, transform } from "esbuild";

const BROWSERS = ["chrome123", "firefox128", "safari17.5"];

async function minifiedCss(file) {
  const result = await build({
    entryPoints: [file],
    bundle: true,
    minify: true,
    write: false,
    target: BROWSERS,
  });
  return result.outputFiles[0].text.trim();
}

// esbuild writes its helper for decorators into every module that has one. All share this one instead.
export const DECORATE = "\0decorate";
const DECORATE_COPY = /^var __defProp = [^]*?^var __decorateClass = [^]*?^};\n/m;
const DECORATE_SOURCE = `export function __decorateClass(decorators, prototype, name, kind) {
  const isAccessor = kind === 1;
  let descriptor = isAccessor ? Object.getOwnPropertyDescriptor(prototype, name) : undefined;
  for (const decorate of decorators.reverse()) descriptor = decorate(prototype, name, descriptor) ?? descriptor;
  if (descriptor) Object.defineProperty(prototype, name, descriptor);
}`;

/** Strips types. Checking them and writing declarations is left to `tsc`. */
export function typescript() {
  const tsconfigRaw = readFileSync("tsconfig.json", "utf8");
  return {
    name: "typescript",
    load: (id) => (id === DECORATE ? DECORATE_SOURCE : null),
    resolveId(source, importer) {
      if (source === DECORATE) return source;
      if (!importer || !source.startsWith(".")) return null;
      const file = resolve(dirname(importer), source.replace(/\.js$/, ".ts"));
      return existsSync(file) ? file : null;
    },
    async transform(code, id) {
      if (!id.endsWith(".ts")) return null;
      const result = await transform(code, { loader: "ts", target: "es2022", tsconfigRaw, sourcefile: id });
      return {
        code: result.code.replace(DECORATE_COPY, `import { __decorateClass } from "${DECORATE}";\n`),
        map: null,
      };
    },
  };
}

/** Turns an imported `.css` file into a Lit `CSSResult`. */
export function litCss() {
  return {
    name: "lit-css",
    async load(id) {
      if (!id.endsWith(".css")) return null;
      return `import { unsafeCSS } from "lit";\nexport default /* @__PURE__ */ unsafeCSS(${JSON.stringify(await minifiedCss(id))});`;
    },
  };
}

/** Emits `input`, with its imports, as one stylesheet. */
export function stylesheet(input, fileName) {
  return {
    name: "stylesheet",
    async generateBundle() {
      this.emitFile({ type: "asset", fileName, source: await minifiedCss(input) });
    },
  };
}

/** Emits files as they are. */
export function copies(...fileNames) {
  return {
    name: "copies",
    generateBundle() {
      for (const fileName of fileNames)
        this.emitFile({ type: "asset", fileName, source: readFileSync(fileName) });
    },
  };
}

/** Lit keeps its bookkeeping on `globalThis`; a classic script of ours adds no global but its own. */
export function privateLitGlobals() {
  const globals =
    /(?:[\w$]+\.)?\b(litHtmlVersions|litElementVersions|reactiveElementVersions|litPropertyMetadata)\b/g;
  return {
    name: "private-lit-globals",
    intro: "const litGlobals = {};",
    renderChunk: (code) => ({ code: code.replace(globals, "litGlobals.$1"), map: null }),
  };
}

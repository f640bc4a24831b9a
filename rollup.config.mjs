import { readFileSync } from "node:fs";
import minifyHtml from "@lit-labs/rollup-plugin-minify-html-literals";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import terser from "@rollup/plugin-terser";
import { litCss, privateLitGlobals, stylesheet, typescript } from "./scripts/rollup-plugins.mjs";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const moduleEntries = Object.fromEntries(
  Object.values(exports)
    .filter((target) => target.default)
    .map((target) => target.default.slice("./dist/esm/".length, -".js".length))
    .map((name) => [name, `${name}.ts`]),
);

const compile = () => [typescript(), litCss(), minifyHtml({ include: "components/**/*.ts" })];

export default [
  {
    input: moduleEntries,
    external: (id) => !id.startsWith(".") && !id.endsWith(".ts") && !id.endsWith(".css"),
    output: { dir: "dist/esm", chunkFileNames: "chunks/[name]-[hash].js", hoistTransitiveImports: false },
    plugins: compile(),
  },
  {
    input: "components/index.ts",
    output: {
      file: "dist/suite-elements.js",
      format: "iife",
      name: "SuiteElements",
      inlineDynamicImports: true,
      // A second copy must not run: its settings and registries would belong to no element.
      banner: "if (!globalThis.SuiteElements)",
    },
    plugins: [
      ...compile(),
      nodeResolve({ browser: true }),
      privateLitGlobals(),
      terser({ ecma: 2022, maxWorkers: 1, format: { comments: false } }),
      stylesheet("styles/suite-elements.css", "suite-elements.css"),
    ],
  },
];

import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import lit from "eslint-plugin-lit";
import wc from "eslint-plugin-wc";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports run one way: components → core, styles; server → core; frameworks, demo → the public entries. */
function forbidImports(folder, forbidden, packages = []) {
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/` },
    ...packages.map((regex) => ({ regex })),
  ];
  return {
    files: [`${folder}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": [
        "error",
        {
          selector: `ImportExpression[source.value=/^(\\.\\.\\u002F)+(${forbidden.join("|")})\\u002F/]`,
          message: `${folder}/ must not import from there.`,
        },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ["**/dist", ".data", "**/*.generated.ts"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["test/elements/**"], languageOptions: { globals: globals.mocha } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
    },
  },
  {
    // The frameworks are not installed here. `npm run test:package` checks these files' types.
    files: ["frameworks/**/*.ts", "demo/frameworks/**/*.{ts,tsx}", "test/package/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommended, typescript.configs.disableTypeChecked],
    rules: {
      // Both are how tags are added to a framework's types.
      "@typescript-eslint/no-empty-object-type": ["error", { allowInterfaces: "with-single-extends" }],
      "@typescript-eslint/no-namespace": ["error", { allowDeclarations: true }],
    },
  },
  {
    files: ["components/**/*.ts"],
    extends: [lit.configs["flat/recommended"], wc.configs["flat/recommended"]],
  },
  forbidImports("core", ["components", "styles", "server", "demo"], ["^(@?lit|node:|kysely)"]),
  forbidImports("components", ["server", "demo"], ["^(node:|kysely)"]),
  forbidImports("server", ["components", "styles", "demo"], ["^@?lit"]),
  forbidImports("frameworks", ["core", "components", "styles", "server", "demo", "dist"]),
  forbidImports("demo", ["core", "components", "styles", "server", "dist"]),
  {
    files: ["core/**/*.ts", "server/**/*.ts"],
    rules: { "no-restricted-globals": ["error", "document", "window", "location", "history", "navigator"] },
  },
);

import { readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import lit from "eslint-plugin-lit";
import wc from "eslint-plugin-wc";
import globals from "globals";
import typescript from "typescript-eslint";

/** Forbids the imports that match these patterns, also dynamic ones and those of types. */
function forbid(files, reasons) {
  const entries = Object.entries(reasons);
  const dynamic = ([regex, message]) => ({
    selector: `:matches(ImportExpression, TSImportType) Literal[value=/${regex.replaceAll("/", "\\u002F")}/]`,
    message,
  });
  return {
    files: [files],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: entries.map(([regex, message]) => ({ regex, message })) },
      ],
      "no-restricted-syntax": ["error", ...entries.map(dynamic)],
    },
  };
}

function outOfBounds(folders, packages) {
  const message =
    "Imports run one way: components → core, styles; server → core; frameworks, demo → the public entries.";
  return {
    [`^(\\.\\./)+(${folders.join("|")})/`]: message,
    ...(packages && { [`^(${packages})`]: message }),
  };
}

const BEYOND_COMPONENTS = outOfBounds(["server", "demo"], "node:|kysely");
const FEATURE_FOLDERS = readdirSync(new URL("components/view/features", import.meta.url), {
  withFileTypes: true,
})
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** A feature sees the view's context and what the other features offer, and nothing behind those. */
const featureBounds = (name) =>
  forbid(`components/view/features/${name}/**/*.ts`, {
    ...BEYOND_COMPONENTS,
    // `view/cells` is no feature, though one has its name.
    [`(^(\\.\\./)+|/features/)(${FEATURE_FOLDERS.filter((other) => other !== name).join("|")})/(?!(labels|renderers|template-fields|block-elements)\\.js)`]:
      "Name the other feature in `uses`, and reach it through its offer.",
    "/(engine|feature-set|loader|line-set|view-element|grid-view|list-view)\\.js$":
      "A feature sees only the ViewContext.",
  });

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
  forbid("core/**/*.ts", outOfBounds(["components", "styles", "server", "demo"], "@?lit|node:|kysely")),
  forbid("components/**/*.ts", {
    ...BEYOND_COMPONENTS,
    "/features/(?!index\\.js)": "Reach a feature through its hooks or its offer.",
  }),
  FEATURE_FOLDERS.map(featureBounds),
  forbid("server/**/*.ts", outOfBounds(["components", "styles", "demo"], "@?lit")),
  forbid("locales/*.ts", outOfBounds(["components", "styles", "server", "demo"], "@?lit|node:")),
  forbid("frameworks/**/*.ts", outOfBounds(["core", "components", "styles", "server", "demo", "dist"])),
  forbid("demo/**/*.ts", outOfBounds(["core", "components", "styles", "server", "dist"])),
  {
    files: ["core/**/*.ts", "server/**/*.ts"],
    rules: { "no-restricted-globals": ["error", "document", "window", "location", "history", "navigator"] },
  },
);

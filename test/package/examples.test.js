// Checks the types of the manual's script examples against the built package, all in one program.
// The tutorials are run instead.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { codeBlocks, pagesIn } from "../support/docs.js";

const CONTEXT = resolve("test/package/examples-context.ts");
const ENTRIES = { browser: "suite-elements", server: "suite-elements/server" };
const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.ReactJSX,
  lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
  types: ["node"],
  // Most examples are JavaScript, and none spells out its checks for null.
  strict: false,
  skipLibCheck: true,
  paths: { "better-sqlite3": [resolve("node_modules/libsql/types/index.d.ts")] },
};
/** An option that replaces one of those left out, and the reader's own files and tables. */
const EXPECTED =
  /is specified more than once|Cannot find module '\.\/|"' is not .* of type 'never'|OrList<unknown, never>/;
/** JavaScript needs no cast to use a value whose type only the reader knows. */
const NEEDS_CAST = /^Operator '|of an arithmetic operation|does not exist on type 'unknown'/;

const EXPORTS = {
  browser: Object.keys(await import(ENTRIES.browser)),
  server: Object.keys(await import(ENTRIES.server)),
};

/** Makes a whole module of an example, and keeps its lines where they are. */
function completed(example) {
  const start = example.replace(/^(\s*\/\/.*\n)*\s*/, "");
  let code = example.replace(/\btype: "[\w-]+"(?=,| \})/g, "$& as const");
  if (/^\w+: /.test(start)) code = `createResource({ ...leftOut.createResource, ${code} });`;
  else if (/^(async )?\w+\([^()]*\) \{\n/.test(start))
    code = `const own: Partial<AbstractFileProcessor> = { ${code.replace(/^\}$/gm, "},")} };`;
  return code.replace(/\b(create\w+)\(\{(\s*)\/\/ …/g, "$1({$2...leftOut.$1,") + importsFor(code);
}

/** An example need not import what it uses of the package. Where both entries have a name, it is the browser's. */
function importsFor(code) {
  const isMissing = (name) =>
    new RegExp(name === "request" ? "\\brequest\\(" : `\\b${name}\\b`).test(code) &&
    !new RegExp(`(import \\{[^}]*|const |class )\\b${name}\\b`).test(code);
  const browser = EXPORTS.browser.filter(isMissing);
  const server = EXPORTS.server.filter((name) => isMissing(name) && !browser.includes(name));
  return `\nimport {${browser}} from "${ENTRIES.browser}"; import {${server}} from "${ENTRIES.server}";`;
}

/** Gives each example its `errors`. */
function check(examples) {
  const pathOf = ({ language }, index) =>
    resolve(`test/package/example-${index}.${language.endsWith("x") ? "tsx" : "ts"}`);
  const sources = new Map(
    examples.map((example, index) => [pathOf(example, index), completed(example.code)]),
  );
  const host = ts.createCompilerHost(OPTIONS);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([CONTEXT, ...sources.keys()], OPTIONS, host);
  // A broken line there would turn its name into `any`, which passes every check.
  const broken = program.getSemanticDiagnostics(program.getSourceFile(CONTEXT));
  assert.equal(ts.formatDiagnostics(broken, host), "");
  for (const [index, example] of examples.entries()) {
    const source = program.getSourceFile(pathOf(example, index));
    example.errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
      .map(({ start, messageText }) => ({ start, text: ts.flattenDiagnosticMessageText(messageText, "\n") }))
      .filter(({ text }) => !EXPECTED.test(text) && !(example.language === "js" && NEEDS_CAST.test(text)))
      .map(({ start, text }) => {
        const line = example.line + source.getLineAndCharacterOfPosition(start).line;
        return `${example.file}:${line}: ${text}`;
      });
  }
}

const examples = pagesIn()
  .filter((file) => !file.startsWith("docs/tutorial"))
  .flatMap((file) => codeBlocks(file).map((block) => ({ file, ...block })))
  .filter(({ language }) => /^[jt]sx?$/.test(language));
const mistakes = Object.entries({
  timezone: 'configure({ timezone: "UTC" });',
  exportPdf: "await view.exportPdf();",
  canChange: "createResource({\n  // …\n  canChange: () => true,\n});",
  writeable: "fields: { name: { writeable: true } },",
  getThumbnails: "getThumbnails() {\n  return [];\n}",
  createGrid: 'import { createGrid } from "suite-elements/server";',
}).map(([name, code]) => ({ name, code, file: "mistake", line: 1, language: "js" }));

check([...examples, ...mistakes]);

test("the script examples of the manual have the right types", () => {
  assert.ok(examples.length > 40);
  const errors = examples.flatMap((example) => example.errors);
  assert.ok(errors.length === 0, errors.join("\n"));
});

test("a wrong name in an example is found", () => {
  for (const { name, errors } of mistakes) assert.equal(errors.length, 1, `${name}: ${errors}`);
});

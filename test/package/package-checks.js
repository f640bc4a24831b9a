// The checks that need the frameworks and tools of `demo/frameworks`, and no browser.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { describe, test } from "node:test";
import { build } from "esbuild";
import { compile, FIXTURES, readJson, run, runModule } from "./support.js";

const ELEMENTS = readJson("custom-elements.json").modules.flatMap(({ declarations }) => declarations);
const pascalCase = (tag) => tag.replace(/(?:^|-)(.)/g, (_, letter) => letter.toUpperCase());

export function checkPackage(installed) {
  const inFolder = (...path) => join(installed().folder, ...path);
  const tool = (name, ...args) => run(".", inFolder("node_modules/.bin", name), args);

  describe("the package", () => {
    test("publint passes", () => tool("publint", "--strict", installed().tarball));

    test("are-the-types-wrong passes", () => tool("attw", installed().tarball));

    test("every entry is imported in plain Node, and the process exits", async () => {
      const { exports } = readJson(inFolder("node_modules/suite-elements/package.json"));
      const paths = Object.keys(exports).filter((path) => exports[path].default && !path.endsWith("*"));
      for (const path of paths) {
        const code = `console.log(Object.keys(await import("suite-elements${path.slice(1)}")).length)`;
        assert.ok(Number(await runModule(inFolder(), code)) > 0, path);
      }
      for (const language of ["en", "de", "fr"])
        await runModule(inFolder(), `await import("suite-elements/locales/${language}")`);
    });

    test("React has a component for every tag", async () => {
      const code = 'console.log(Object.keys(await import("suite-elements/react")).join())';
      const names = (await runModule(inFolder(), code)).trim().split(",");
      assert.deepEqual(names.sort(), ELEMENTS.map(({ tagName }) => pascalCase(tagName)).sort());
    });

    test("a React component is marked for the client, and brings its own family alone", async () => {
      const { metafile, outputFiles } = await build({
        stdin: {
          contents: 'export { WoltlabCoreDialog } from "suite-elements/react";',
          resolveDir: inFolder(),
        },
        absWorkingDir: inFolder(),
        bundle: true,
        format: "esm",
        metafile: true,
        write: false,
        logLevel: "error",
      });
      const defined = [...outputFiles[0].text.matchAll(/\bdefine\("([\w-]+)"/g)].map(([, tag]) => tag);
      assert.ok(defined.includes("woltlab-core-dialog"));
      assert.deepEqual(
        defined.filter((tag) => /view|file|interaction/.test(tag)),
        [],
      );

      const modules = Object.keys(metafile.inputs).filter((path) => path.includes("frameworks/react/"));
      assert.ok(modules.length > 0);
      for (const path of modules) assert.match(readFileSync(inFolder(path), "utf8"), /^"use client";/, path);
    });

    test("VS Code completes tags, attributes and values", () => {
      const { getLanguageService, newHTMLDataProvider, TextDocument } = createRequire(inFolder("/"))(
        "vscode-html-languageservice",
      );
      const data = readJson(inFolder("node_modules/suite-elements/dist/html-custom-data.json"));
      const service = getLanguageService({ customDataProviders: [newHTMLDataProvider("suite", data)] });
      const offers = (text) => {
        const document = TextDocument.create("file:///page.html", "html", 1, text);
        const { items } = service.doComplete(
          document,
          document.positionAt(text.length),
          service.parseHTMLDocument(document),
        );
        return items.map(({ textEdit }) => textEdit.newText);
      };
      assert.ok(offers("<gri").includes("grid-column"));
      assert.ok(offers("<grid-view ").includes('page-size="$1"'));
      assert.ok(offers("<grid-view ").includes("searchable"));
      assert.deepEqual(offers("<list-view paging="), ['"pages"', '"scroll"', '"more"', '"none"']);
    });

    test("JetBrains editors find every tag", () => {
      const root = inFolder("node_modules/suite-elements");
      const { elements } = readJson(root, readJson(root, "package.json")["web-types"]).contributions.html;
      assert.deepEqual(
        elements.map(({ name }) => name),
        ELEMENTS.map(({ tagName }) => tagName),
      );
    });
  });

  describe("types", () => {
    for (const [framework, fixture] of [
      ["react", "react-types.tsx"],
      ["vue", "VueTypes.vue"],
      ["svelte", "svelte-types.ts"],
    ]) {
      test(`the ${framework} app has right types, and wrong ones are refused`, async () => {
        cpSync(join(FIXTURES, fixture), inFolder(framework, fixture));
        await run(inFolder(), "npm", ["run", `check:${framework}`]);
      });
    }

    test("the adapters and their declarations compile", async () => {
      cpSync(resolve("frameworks"), inFolder("frameworks"), { recursive: true });
      const options = ["--module", "preserve", "--lib", "es2023,dom"];
      const entries = (root, extension) =>
        ["react", "vue", "svelte"].map((name) => `${root}/${name}/index${extension}`);
      await compile(
        inFolder(),
        ...options,
        "--exactOptionalPropertyTypes",
        "false",
        "--skipLibCheck",
        ...entries("frameworks", ".ts"),
      );
      await compile(
        inFolder(),
        ...options,
        ...entries("node_modules/suite-elements/dist/types/frameworks", ".d.ts"),
      );
    });
  });
}

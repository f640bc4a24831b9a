import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { build } from "esbuild";
import { rollup } from "rollup";
import { brokenLinks, pagesIn } from "../support/docs.js";
import { launchBrowser, openPage, servePages, waitForIds } from "../support/pages.js";
import {
  APPS,
  compile,
  emptyFolder,
  fileOf,
  FIXTURES,
  gitUrl,
  NPM_FLAGS,
  pack,
  readJson,
  run,
  runModule,
  startServer,
} from "./support.js";
import { followTutorial } from "./tutorial-checks.js";

const GRID =
  '<grid-view src="/rows.json" default-sort="name"><grid-column field="name" sortable></grid-column></grid-view>';
const ROWS = [
  { id: 1, name: "Zürich" },
  { id: 2, name: "Bern" },
];

const FAMILIES = {
  "/config": ["suite-config"],
  "/dialog": ["woltlab-core-dialog", "suite-dialog"],
  "/file-upload": ["woltlab-core-file-upload", "woltlab-core-file", "suite-file-upload", "suite-file"],
  "/form": ["record-form", "record-field"],
  "/grid-view": ["grid-view", "grid-column", "view-filter", "view-preset", "row-detail"],
  "/interaction-menu": ["interaction-menu", "interaction-provider", "interaction-item"],
  "/list-view": ["list-view", "view-sort-field", "view-filter", "view-preset", "row-detail"],
};
const TAGS = {
  ...FAMILIES,
  "": [...new Set(Object.values(FAMILIES).flat())],
  "/legacy": FAMILIES["/dialog"],
};

let rollupCache;

/** Each turns `app.js` in a folder into an `app.js` among the files that it resolves to. */
const BUNDLERS = {
  async esbuild(folder) {
    const options = { bundle: true, splitting: true, minify: true, format: "esm", outdir: "/", write: false };
    const { outputFiles } = await build({ entryPoints: [join(folder, "app.js")], ...options });
    return Object.fromEntries(outputFiles.map(({ path, text }) => [path, text]));
  },
  async Rollup(folder) {
    const plugins = [nodeResolve({ browser: true })];
    const bundle = await rollup({ input: join(folder, "app.js"), plugins, cache: rollupCache });
    rollupCache = bundle.cache;
    const { output } = await bundle.generate({});
    return Object.fromEntries(output.map(({ fileName, code }) => [`/${fileName}`, code]));
  },
};

const lockedVersions = (...names) =>
  names.map(
    (name) => `${name}@${readJson(APPS, "package-lock.json").packages[`node_modules/${name}`].version}`,
  );

async function install(spec) {
  const folder = emptyFolder();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  await run(folder, "npm", ["install", ...NPM_FLAGS, spec]);
  cpSync(FIXTURES, folder, { recursive: true });
  return folder;
}

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

async function openGrid(t, scripts, attributes) {
  const url = await servePages(t, ({ pathname }, response) => {
    if (pathname === "/") return `${GRID}<script src="/app.js" ${attributes}></script>`;
    response.setHeader("content-type", pathname in scripts ? "text/javascript" : "application/json");
    return scripts[pathname] ?? JSON.stringify(ROWS);
  });
  return openPage(t, browser, url);
}

async function bundle(bundler, folder, code) {
  writeFileSync(join(folder, "app.js"), code);
  return BUNDLERS[bundler](folder);
}

async function useKit(t, folder, ...command) {
  const { url, stop } = await startServer(folder, ...command);
  t.after(stop);
  const page = await openPage(t, browser, url);
  await waitForIds(page, [5000, 4999, 4998]);
  await page.getByRole("searchbox").fill("0042");
  await waitForIds(page, [42]);

  const buffer = randomBytes(3.5 * 1024 * 1024);
  const chunks = [];
  page.on("request", (request) => request.url().includes("/chunk/") && chunks.push(request));
  await page.locator("input[type=file]").setInputFiles(fileOf("order.bin", buffer));
  const link = await page.locator("woltlab-core-file[file-id]").getAttribute("data-link");
  assert.equal(chunks.length, 4);
  assert.ok(buffer.equals(Buffer.from(await (await fetch(new URL(link, url))).arrayBuffer())));
  return url;
}

// From git, npm installs all that the build needs. That takes longest, and so starts first.
const fromGit = gitUrl().then(install);
const packed = pack();
const installs = { "a git URL": fromGit, "npm pack": packed.then(install) };
for (const installed of Object.values(installs)) installed.catch(() => undefined);

for (const name of ["tutorial", "tutorial-rest"]) {
  test(`docs/${name}.md leads from an empty folder to a back office`, async (t) => {
    const [folder, tarball] = [emptyFolder(), await packed];
    cpSync(tarball, join(folder, basename(tarball)));
    await followTutorial(t, browser, name, folder);
  });
}

for (const source of ["npm pack", "a git URL"]) {
  describe(`installed from ${source}`, () => {
    const isPacked = source === "npm pack";
    let folder;
    before(async () => (folder = await installs[source]));

    test("it brings Lit, Floating UI and the cropper, and no framework or server library", () => {
      const names = Object.keys(readJson(folder, "package-lock.json").packages).map((path) =>
        path.split("node_modules/").at(-1),
      );
      const expected =
        /^(|suite-elements|@?lit\b.*|@(floating-ui|cropper)\/.*|@types\/(trusted-types|react)|csstype)$/;
      assert.deepEqual(
        names.filter((name) => !expected.test(name)),
        [],
      );
    });

    test("it has the whole manual, whose links stay inside it", () => {
      const root = join(folder, "node_modules/suite-elements");
      assert.deepEqual(pagesIn(root), pagesIn("."));
      assert.deepEqual(brokenLinks(root), []);
    });

    test("a script tag runs a grid", async (t) => {
      const script = readFileSync(join(folder, "node_modules/suite-elements/dist/suite-elements.js"));
      await waitForIds(await openGrid(t, { "/app.js": script }, ""), [2, 1]);
    });

    test("a bundle runs a grid", async (t) => {
      const scripts = await bundle("esbuild", folder, 'import "suite-elements/grid-view";');
      await waitForIds(await openGrid(t, scripts, 'type="module"'), [2, 1]);
    });

    for (const bundler of isPacked ? Object.keys(BUNDLERS) : []) {
      test(`${bundler} shakes a bare import, and the tag and its child tags are defined`, async (t) => {
        const scripts = { "/app.js": "" };
        const page = await openGrid(t, scripts, 'type="module"');
        for (const [entry, tags] of Object.entries(TAGS)) {
          Object.assign(scripts, await bundle(bundler, folder, `import "suite-elements${entry}";`));
          await page.reload();
          const defined = await page.evaluate(
            (all) => all.filter((tag) => customElements.get(tag)),
            TAGS[""],
          );
          assert.deepEqual(defined.sort(), tags.toSorted(), `suite-elements${entry}`);
        }
      });
    }

    test("the browser's types compile without those of Node and Kysely", async () => {
      await compile(
        folder,
        "browser-types.ts",
        "--skipDefaultLibCheck",
        String(!isPacked),
        "--module",
        isPacked ? "nodenext" : "preserve",
        "--lib",
        "es2022,dom",
      );
    });

    test("the server's caches need no other package", async () => {
      const code = 'console.log(typeof (await import("suite-elements/server/cache")).diskStore)';
      assert.equal(await runModule(folder, code), "function\n");
    });

    describe("with Kysely, but without sharp and the S3 client", () => {
      before(async () => {
        const names = [
          "kysely",
          "libsql",
          "file-type",
          "hono",
          "@hono/node-server",
          "express",
          "@types/node",
        ];
        await run(folder, "npm", ["install", ...NPM_FLAGS, ...lockedVersions(...names)]);
        for (const name of ["kit.js", "mount.js"]) cpSync(join(APPS, "server", name), join(folder, name));
      });

      test("the kit serves a view and takes a file in chunks, in Hono", (t) => useKit(t, folder, "hono.js"));

      test("the same in Express, which is told of errors", async (t) => {
        const response = await fetch(`${await useKit(t, folder, "express.js")}/api/broken`);
        assert.deepEqual([response.status, await response.text()], [503, "The database is gone."]);
      });

      if (!isPacked) return;

      test("the same behind Express's body parsers", (t) => useKit(t, folder, "express.js", "--parsers"));

      test("the kit's types compile without the DOM's", async () => {
        await compile(
          folder,
          "server-types.ts",
          "--module",
          "nodenext",
          "--lib",
          "es2023",
          "--types",
          "node",
        );
      });

      test("CommonJS can require the kit", async () => {
        const code = 'typeof require("suite-elements/server").createView';
        assert.equal(
          await run(folder, process.execPath, ["--input-type=commonjs", "--print", code]),
          "function\n",
        );
      });
    });

    if (!isPacked)
      test("it runs the tutorial's screen", (t) =>
        followTutorial(t, browser, "tutorial", folder, { isInstalled: true }));
  });
}

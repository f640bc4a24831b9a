import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { after, before, test } from "node:test";
import { accessibilityViolations, launchBrowser, openPage } from "../support/pages.js";

const SCRIPTS = {
  "/suite-elements.js": readFileSync("dist/suite-elements.js"),
  "/legacy.js": readFileSync("dist/legacy.js"),
  "/require.js": readFileSync("node_modules/requirejs/require.js"),
  "/App/Greeting.js": `define(["Ui/Dialog"], function (UiDialog) {
    "use strict";
    function Greeting() {}
    Greeting.prototype = {
      open: function () { UiDialog.open(this); },
      _dialogSetup: function () {
        return {
          id: "greeting",
          source: "<p>Good morning</p>",
          options: { onClose: function (id) { elData(document.body, "visible-on-close", elById(id).offsetWidth > 0); } }
        };
      }
    };
    return Greeting;
  });`,
  "/App/Remote.js": `define(["WoltLabSuite/Core/Ui/Dialog"], function (UiDialog) {
    return {
      open: function () { UiDialog.open(this); },
      _dialogSetup: function () {
        return {
          id: "remote",
          options: { title: "Remote" },
          source: {
            data: { actionName: "getForm" },
            after: function (content) { elInnerError(elBySel("p", content), "<b>Careful</b>", true); }
          }
        };
      }
    };
  });`,
  "/main.js": `require(["App/Greeting", "App/Remote"], function (Greeting, Remote) {
    new Greeting().open();
    elById("next").addEventListener("click", function () { Remote.open(); });
  });`,
  "/direct.js": `elInnerError(elById("next"), "<b>Careful</b>", true);
    SuiteElements.dialogFactory().fromHtml("<p>New</p>").asAlert().show("New");
    UiDialog.openStatic("old", "<p>Old</p>");`,
};

// RequireJS sets `script.src`, which Trusted Types forbid, so only the page without it can require them.
const POLICY = "script-src 'self'; style-src 'self'";
const TRUSTED_TYPES = "; require-trusted-types-for 'script'; trusted-types lit-html suite-elements";

const server = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
  const send = (type, body, headers) =>
    response.writeHead(200, { "content-type": type, ...headers }).end(body);
  if (pathname in SCRIPTS) return send("text/javascript; charset=utf-8", SCRIPTS[pathname]);
  if (request.method === "POST") {
    const template = `<p>${request.url} ${await text(request)}</p>`;
    return send("application/json", JSON.stringify({ returnValues: { template } }));
  }
  const scripts = searchParams.getAll("script");
  const tags = scripts.map((name) => `<script src="/${name}.js"></script>`).join("");
  send(
    "text/html",
    `<!doctype html><html lang="en"><title>Test</title><button id="next">Next</button>${tags}`,
    {
      "content-security-policy": POLICY + (scripts.includes("require") ? "" : TRUSTED_TYPES),
    },
  );
});

let browser;

before(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  browser = await launchBrowser();
});
after(async () => {
  await browser.close();
  server.close();
});

const open = (t, ...scripts) =>
  openPage(
    t,
    browser,
    `http://127.0.0.1:${server.address().port}/?${scripts.map((name) => `script=${name}`).join("&")}`,
  );

for (const order of [
  ["require", "suite-elements", "legacy"],
  ["suite-elements", "legacy", "require"],
]) {
  test(`modules run under RequireJS, loaded as ${order.join(", ")}`, async (t) => {
    const page = await open(t, ...order, "main");
    await page.getByText("Good morning").waitFor();
    assert.deepEqual(await accessibilityViolations(page), []);
    await page.keyboard.press("Escape");
    assert.equal(await page.getAttribute("body", "data-visible-on-close"), "true");

    await page.getByText("Next").click();
    await page.getByText("/index.php?ajax-proxy/ actionName=getForm").waitFor();
    assert.equal(await page.textContent(".innerError b"), "Careful");
  });
}

test("both scripts share one Trusted Types policy, also when loaded twice", async (t) => {
  const page = await open(t, "suite-elements", "legacy", "suite-elements", "legacy", "direct");
  assert.deepEqual(await page.locator("p, b").allTextContents(), ["Careful", "New", "Old"]);
});

test("only the legacy script adds the legacy globals", async (t) => {
  const globalsWith = async (...scripts) =>
    (await open(t, ...scripts)).evaluate(() => Object.keys(globalThis));
  const [bare, main, legacy] = [
    await globalsWith(),
    await globalsWith("suite-elements"),
    await globalsWith("suite-elements", "legacy"),
  ];
  assert.deepEqual(
    main.filter((name) => !bare.includes(name)),
    ["SuiteElements"],
  );
  assert.deepEqual(
    legacy.filter((name) => !main.includes(name) && !/^el[A-Z]/.test(name)),
    ["UiDialog"],
  );
});

test("the entry imports in plain Node, and adds nothing there", () => {
  const script = `const { UiDialog } = await import("suite-elements/legacy");
    console.log(typeof UiDialog.open, typeof globalThis.UiDialog, typeof "".hashCode)`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  assert.equal(output.trim(), "function undefined undefined");
});

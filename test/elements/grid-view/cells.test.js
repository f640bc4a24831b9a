import { expect } from "@open-wc/testing";
import { html, registerRenderer } from "suite-elements";
import { gate, serve } from "../../support/backend.js";
import { captureErrors, click, textOf, until } from "../../support/user.js";
import { cellTexts, GRID, mount } from "../../support/views.js";

const HOSTILE = `<img src=x onerror="window.hacked = true">{id}`;

function mountColumn(column, values, config = 'time-zone="UTC"') {
  const rows = values.map((value, index) => ({ id: index + 1, value, username: "Guest 7" }));
  return mount(`<suite-config ${config}>${GRID.markup("", [{ field: "value", ...column }])}</suite-config>`, {
    rows,
  });
}

describe("grid-view: renderers", () => {
  const options = '<option value="1">News</option>';
  const cases = [
    [{ renderer: "category", children: options }, [1, "News"], [0, ""], [9, ""]],
    [{ renderer: "currency", currency: "EUR" }, [1234.5, "1,234.50 EUR"], ["-3", "−3.00 EUR"], [null, ""]],
    [{ renderer: "default" }, ["a & b", "a & b"], [0, "0"], [["x", "y"], "x, y"]],
    [
      { renderer: "filesize" },
      [999, "999 Byte"],
      [1536, "1.54 kB"],
      [999_999, "1 MB"],
      [2.5e15, "2,500 TB"],
      [0, ""],
    ],
    [
      { renderer: "ip-address" },
      ["::ffff:c000:201", "192.0.2.1"],
      ["2001:db8::1", "2001:db8::1"],
      ["nonsense", ""],
    ],
    [
      { renderer: "number" },
      [-1234.567, "−1,234.57"],
      [-0.001, "0"],
      ["9007199254740993", "9,007,199,254,740,993"],
      ["n/a", "n/a"],
    ],
    [{ renderer: "object-id" }, [1234567, "1234567"]],
    [{ renderer: "phrase" }, ["wcf.global.title", "Title"], ["constructor", "constructor"]],
    [
      { renderer: "time" },
      ...[
        1738328400,
        1738328400000,
        "2025-01-31T14:00:00+01:00",
        "2025-01-31 13:00:00",
        new Date(1738328400000),
      ].map((time) => [time, "January 31, 2025 at 1:00 PM"]),
      [0, ""],
      ["2025-02-30", "2025-02-30"],
    ],
    [
      { renderer: "truncated-text", length: 12 },
      ["twelve chars", "twelve chars"],
      ["one two three four", "one two…"],
      ["👩‍🚀".repeat(13), `${"👩‍🚀".repeat(11)}…`],
    ],
    [{ renderer: "user", children: options }, [1, "News"], [0, "Guest 7"], [9, ""]],
    [{ children: options }, [1, "News"], [9, "9"]],
  ];
  for (const [column, ...pairs] of cases) {
    it(column.renderer ?? "labels without a renderer", async () => {
      const view = await mountColumn(
        column,
        pairs.map(([value]) => value),
      );
      expect(cellTexts(view, "value")).to.eql(pairs.map(([, text]) => text));
    });
  }

  it("email, link and user-link make links", async () => {
    const links = async (column, values) =>
      [...(await mountColumn(column, values)).querySelectorAll("td")].map(
        (cell) => `${textOf(cell)} ${cell.querySelector("a")?.getAttribute("href")}`,
      );
    expect(await links({ renderer: "email" }, ["a@b.example?bcc=c", ""])).to.eql([
      "a@b.example?bcc=c mailto:a@b.example%3Fbcc=c",
      " undefined",
    ]);
    expect(await links({ renderer: "number link", href: "/x/%s/{value}" }, [1000])).to.eql([
      "1,000 /x/1/1000",
    ]);
    expect(await links({ renderer: "user-link", href: "/u/{value}", children: options }, [1, 0])).to.eql([
      "News /u/1",
      "Guest 7 undefined",
    ]);
  });

  it("keeps the full text of a truncated one in its title", async () => {
    const text = "word ".repeat(30).trim();
    const short = (await mountColumn({ renderer: "truncated-text" }, [text])).querySelector("td [title]");
    expect([short.title, short.textContent.length]).to.eql([text, 80]);
  });

  for (const zone of ["America/Los_Angeles", "Pacific/Auckland"]) {
    it(`keeps a date on its day in ${zone}`, async () => {
      const view = await mountColumn(
        { renderer: "time" },
        ["2025-12-12"],
        `time-zone="${zone}" locale="en-GB"`,
      );
      expect([textOf(view.querySelector("time")), view.querySelector("time").dateTime]).to.eql([
        "12 December 2025",
        "2025-12-12",
      ]);
    });
  }

  it("asks an options endpoint once for a page's labels, and again on refresh", async () => {
    const backend = serve(({ params }) =>
      params.getAll("ids[]").map((value) => ({ value, label: `user ${value}.${backend.requests.length}` })),
    );
    const view = await mountColumn({ renderer: "user", "options-endpoint": backend.url }, [5, 6, 5]);
    expect(cellTexts(view, "value")).to.eql(["user 5.1", "user 6.1", "user 5.1"]);
    await view.refresh();
    expect(cellTexts(view, "value")[0]).to.equal("user 5.2");
  });

  it("shows rows while their labels are slow, and fills those in", async () => {
    const held = gate();
    const view = await mountColumn({ renderer: "user", "options-endpoint": serve(() => held).url }, [5]);
    expect(cellTexts(view, "value")).to.eql([""]);
    held.open([{ value: 5, label: "Late" }]);
    await until(() => cellTexts(view, "value")[0] === "Late");
  });

  it("chains registered renderers, also when they come late", async () => {
    const errors = captureErrors();
    const view = await mountColumn({ renderer: "number bracketed bold" }, [1000]);
    expect([cellTexts(view, "value"), errors.length]).to.eql([["1,000"], 2]);
    registerRenderer("bracketed", (value, row) => `[${value} of ${row.id}]`);
    registerRenderer("bold", (value) => html`<b>${value}</b>`);
    expect(textOf(await until(() => view.querySelector("td b")))).to.equal("[1,000 of 1]");
  });

  it("falls back to the plain value where a renderer throws", async () => {
    const errors = captureErrors();
    registerRenderer("upper", (value) => value.toUpperCase());
    expect(cellTexts(await mountColumn({ renderer: "upper" }, ["a", 5]), "value")).to.eql(["A", "5"]);
    expect(errors[0]).to.include('"value"');
  });

  it("shows hostile text as text through every renderer", async () => {
    registerRenderer("same", (value) => value);
    const imitation = JSON.parse('{"_$litType$": 1, "strings": ["<img src=x>"], "values": []}');
    for (const renderer of "category currency default email filesize ip-address link number object-id phrase time truncated-text user user-link same".split(
      " ",
    )) {
      const view = await mountColumn({ renderer, href: "/{value}", "label-field": "value" }, [
        HOSTILE,
        imitation,
      ]);
      expect(view.querySelector("img"), renderer).to.equal(null);
      if (renderer !== "ip-address") expect(cellTexts(view, "value")[0], renderer).to.equal(HOSTILE);
    }
  });
});

describe("grid-view: cell templates", () => {
  const mountTemplate = (template, value) =>
    mountColumn({ children: `<template>${template}</template>` }, [value]);

  it("fills text and attributes, with renderers, once", async () => {
    const view = await mountTemplate(
      '<a href="/c/{id}?q={value}" title="{id|filesize}: {value}">\\{x} {value} {id|currency}</a>',
      HOSTILE,
    );
    const link = view.querySelector("td a");
    expect(link.textContent).to.equal(`{x} ${HOSTILE} 1.00`);
    expect(link.title).to.equal(`1 Byte: ${HOSTILE}`);
    expect(link.getAttribute("href")).to.equal(`/c/1?q=${encodeURIComponent(HOSTILE)}`);
  });

  it("never fills handlers, styles or srcdoc, nor makes a javascript: URL", async () => {
    captureErrors();
    const view = await mountTemplate(
      '<a href="{value}" onclick="go({value})" style="color: {value}"></a><iframe srcdoc="{value}"></iframe>',
      "javascript:alert(1)",
    );
    const attributes = [...view.querySelectorAll("td *")].flatMap((element) =>
      [...element.attributes].map(({ name, value }) => `${name}=${value}`),
    );
    expect(attributes).to.eql(["onclick=go({value})", "style=color: {value}", "srcdoc={value}"]);
  });

  it("switches a boolean attribute by its value", async () => {
    const view = await mountColumn(
      { children: '<template><input type="checkbox" checked="{value}"></template>' },
      [1, 0, "false"],
    );
    expect([...view.querySelectorAll("td input")].map(({ checked }) => checked)).to.eql([true, false, false]);
  });

  it("hides an element by a negated value", async () => {
    const view = await mountColumn({ children: '<template><b hidden="{!value}">Paid</b></template>' }, [
      1,
      null,
    ]);
    expect([...view.querySelectorAll("td b")].map(({ hidden }) => hidden)).to.eql([false, true]);
  });

  it("reports an address that lacks its value only where the element is not hidden", async () => {
    const errors = captureErrors();
    const addresses = async (link) => {
      const view = await mountColumn({ children: `<template>${link}</template>` }, ["a", null]);
      return [...view.querySelectorAll("td a")].map((anchor) => anchor.getAttribute("href"));
    };
    expect(await addresses('<a href="/x/{value}" hidden="{!value}">x</a>')).to.eql(["/x/a", null]);
    expect(await addresses('<b hidden="{!value}"><a href="/x/{value}">x</a></b>')).to.eql(["/x/a", null]);
    expect(errors).to.eql([]);
    expect(await addresses('<a href="/x/{value}" hidden="{value}">x</a>')).to.eql(["/x/a", null]);
    expect(errors).to.have.length(1);
  });

  it("reads a template that a framework has filled with children", async () => {
    const view = await mountColumn({}, ["Bern"]);
    const template = document.createElement("template");
    template.appendChild(Object.assign(document.createElement("em"), { textContent: "{value}" }));
    view.querySelector("grid-column").append(template);
    expect(textOf(await until(() => view.querySelector("td em")))).to.equal("Bern");
  });

  it("runs the handlers of renderCell", async () => {
    const clicked = [];
    const renderCell = (value, row) => html`<button @click=${() => clicked.push(row.id)}>${value}</button>`;
    await mount("<grid-view></grid-view>", {
      rows: [{ id: 4, name: "Bern" }],
      columns: [{ field: "name", renderCell }],
    });
    await click("Bern");
    expect(clicked).to.eql([4]);
  });
});

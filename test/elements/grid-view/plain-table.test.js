import { expect, oneEvent } from "@open-wc/testing";
import { serve } from "../../support/backend.js";
import { chooseIn, provider } from "../../support/interactions.js";
import { captureErrors, click, control, fill, textOf, until } from "../../support/user.js";
import {
  CITIES,
  GRID,
  idsOf,
  loaded,
  loadedAfter,
  mount,
  partOf,
  partText,
  rowsOf,
} from "../../support/views.js";

const tableOf = (cells) =>
  `<table><tr><th>Value</th></tr>${cells.map((cell) => `<tr><td>${cell}</td></tr>`).join("")}</table>`;

describe("grid-view: a plain table", () => {
  // Each list is in ascending order, and is given to the grid reversed.
  const COLUMNS = [
    ["en", "−3", "9", "1,234.50", "12,000"],
    ["de", "-0,50 €", "99,00 €", "1.234,50 €", "12.000 €"],
    ["en", "(5)", "$9", "US$1,000.00"],
    ["en", "99,50 €", "1.234,50 €"],
    ["fr", "9,5", "1 234,5"],
    ["en", "7.5 %", "12 %", "100%", "–"],
    ["en", "3 kg", "20 kg", "n/a"],
    ["en", "007", "90", "100", ""],
    [
      "en",
      '<time datetime="2024-12-01">Winter</time>',
      '<time datetime="2025-03-01T10:00Z">A spring day</time>',
    ],
    ["de", "31.12.2024", "1.2.2025", "1.2.2025, 14:30", "—"],
    ["en", "1/2/2025", "2/1/2025 9:00 AM", "2/1/2025 1:00 PM"],
    ["en-GB", "2/1/2025", "1/2/2025"],
    ["en", "13/1/2025", "1/2/2025"],
    ["en", "9 Oct 2024", "April 5, 2025"],
    ["de", "5. März 2025", "1. Dez. 2025"],
    ["en", "Feb 1, 2025 9:00 AM", "Feb 1, 2025 3:00 PM", "Dec 5, 2025 at 1:00 PM"],
    ["en", "CHF 9.50", "CHF 1,000"],
    ["en", "API-5", "INV-002", "INV-010", "WEB-2", "WEB-10"],
    ["en", "99.25-", "-3", "1.5E+02", "１２３４", "TBD"],
    ["en", "2024/12/5", "2025/1/31"],
    ["en", "9:05", "10:30"],
    ["en", "Äpfel", "apples &amp; pears", "Zebra"],
  ];
  for (const [language, ...cells] of COLUMNS) {
    it(`sorts ${cells.join(" < ").replace(/<\/?time.*?>/g, "")} (${language})`, async () => {
      const view = await mount(`<grid-view lang="${language}">${tableOf(cells.toReversed())}</grid-view>`);
      await loadedAfter(view, () => click("Value"));
      expect(rowsOf(view).map((row) => row.cells[0].innerHTML)).to.eql(cells);
    });
  }

  it("is paged and searched as written, under its heading and above its footer", async () => {
    const rows = Array.from(
      { length: 25 },
      (_, index) => `<tr data-object-id="${index}"><th>Item ${index}</th><td>${index},000</td></tr>`,
    );
    const view =
      await mount(`<grid-view selectable><table><caption>Sums</caption><thead><tr><th>Name</th><th>Sum</th></tr></thead>
      <tbody>${rows.join("")}</tbody><tfoot><tr><td colspan="2">Total</td></tr></tfoot></table></grid-view>`);
    expect(partText(view, "range")).to.equal("1–20 of 25");
    await loadedAfter(view, () => fill("Search", "24,0"));
    const shown = [...view.querySelectorAll("tr")].filter((row) => row.checkVisibility());
    expect(shown.map(textOf)).to.eql(["NameSum", "Item 2424,000", "Total"]);
    expect(shown.at(-1).cells).to.have.length(2);
  });

  it("takes a <grid-column> for the column in its place, a plugin's column and a row link", async () => {
    const view = await mount(
      `<grid-view row-link="/v/{size}"><grid-column field="size" sortable filter="numeric"></grid-column>${tableOf(["1,000", "20"])}</grid-view>`,
    );
    view.addColumnBefore({ field: "size", label: "Bytes" }, "size");
    await view.setQuery({ filters: { size: "100;" } });
    expect([...view.querySelectorAll("th")].map(textOf)).to.eql(["Bytes", "Value"]);
    expect(rowsOf(view).map((row) => [...row.cells].map(textOf))).to.eql([["1,000", "1,000"]]);
    expect([...rowsOf(view)[0].querySelectorAll("a")].map((link) => link.getAttribute("href"))).to.eql([
      "/v/1%2C000",
    ]);
  });

  it("never makes up an id for an action", async () => {
    const backend = serve(() => ({}));
    const actions = provider(
      `label="Go" endpoint="${backend.url}/{id}"`,
      `label="Go by code" endpoint="${backend.url}/{value}"`,
    );
    const view = await mount(
      `${actions}<grid-view interactions="actions">${tableOf(["ABC 123", "XYZ 123"])}</grid-view>`,
    );
    await Promise.all([oneEvent(view, "interaction-error"), chooseIn(rowsOf(view)[1], "Go")]);
    await Promise.all([oneEvent(view, "interaction-done"), chooseIn(rowsOf(view)[1], "Go by code")]);
    expect(backend.requests.map(({ path }) => path)).to.eql(["/XYZ%20123"]);
  });

  it("leaves a hidden row hidden, and shows an invalid field that is off the page", async () => {
    const table = tableOf(["a", "<input required>"]).replace(
      "</table>",
      "<tr hidden><td>Blueprint</td></tr></table>",
    );
    const view = await mount(`<form><grid-view page-size="1">${table}</grid-view></form>`);
    expect([view.total, view.querySelectorAll("tr[hidden]").length]).to.eql([2, 2]);
    view.parentNode.reportValidity();
    expect(document.activeElement.localName).to.equal("input");
  });

  it("is left whole, with a message, when it has a rowspan", async () => {
    const errors = captureErrors();
    const table = `<table><thead><tr><th>A</th><th>B</th></tr></thead><tbody><tr><td rowspan="2">1</td><td>2</td></tr>${"<tr><td>3</td></tr>".repeat(30)}</tbody></table>`;
    const view = await mount(`<grid-view>${table}</grid-view>`, {}, { wait: false });
    await until(() => view.matches(":state(ready)"));
    expect([errors.length, errors[0].includes("rowspan")]).to.eql([1, true]);
    expect([view.querySelectorAll("tr:not([hidden])").length, control("A"), partOf(view, "toolbar")]).to.eql([
      32,
      undefined,
      undefined,
    ]);
  });

  it("draws later pages of JSON under the server's headings", async () => {
    const backend = serve(() => ({ rows: [{ id: 2, size: 2500 }], total: 2 }));
    const view =
      await mount(`<grid-view endpoint="${backend.url}" total="2" page-size="1"><table><thead><tr><th data-field="size" data-renderer="number">Size</th></tr></thead>
      <tbody><tr data-object-id="1"><td>1,000</td></tr></tbody></table></grid-view>`);
    await view.setQuery({ page: 2 });
    expect(rowsOf(view).map(textOf)).to.eql(["2,500"]);
  });

  it("draws one table as a clone of a grid that drew its own", async () => {
    const view = await mount(GRID.markup(`src="${serve(() => CITIES).url}"`));
    const clone = view.cloneNode(true);
    await Promise.all([loaded(clone), view.replaceWith(clone)]);
    expect([clone.querySelectorAll("table").length, idsOf(clone).length]).to.eql([1, 5]);
  });
});

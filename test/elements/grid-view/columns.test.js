import { expect, fixture, nextFrame } from "@open-wc/testing";
import { serve } from "../../support/backend.js";
import {
  captureErrors,
  centreOf,
  click,
  control,
  fill,
  focused,
  press,
  textOf,
  until,
} from "../../support/user.js";
import { cellTexts, CITIES, GRID, idsOf, loaded, loadedAfter, mount, rowOf } from "../../support/views.js";

const headings = (view) => [...view.querySelectorAll("th")].map(textOf);

describe("grid-view: columns", () => {
  it("draws a named table, with labels from phrases", async () => {
    const view = await mount(
      GRID.markup("", [{ field: "id", label: "wcf.global.objectID" }, { field: "place.name" }]),
      {
        rows: [{ id: 7, place: { name: "Bern" } }],
      },
    );
    expect(view.querySelector("table").ariaLabel).to.equal("Cities");
    expect(headings(view)).to.eql(["ID", "place.name"]);
    expect([...rowOf(view, 7).cells].map(textOf)).to.eql(["7", "Bern"]);
  });

  it("takes columns from the property, and follows changes to it", async () => {
    const view = await mount("<grid-view></grid-view>", {
      rows: CITIES,
      columns: [{ field: "name", label: "City" }],
    });
    await loadedAfter(
      view,
      () => (view.columns = [{ field: "country", renderCell: (value, row) => `${value}/${row.id}` }]),
    );
    expect([headings(view), cellTexts(view, "country")[0]]).to.eql([["country"], "CH/1"]);
  });

  it("follows changes to its children without asking the server again", async () => {
    const backend = serve(() => ({ rows: CITIES, total: 5 }));
    const view = await mount(GRID.markup(`endpoint="${backend.url}"`));
    const [name, country, population] = view.querySelectorAll("grid-column");
    name.setAttribute("label", "Town");
    country.remove();
    population.renderer = "number";
    name.insertAdjacentHTML("beforebegin", '<grid-column field="id"></grid-column>');
    await until(() => headings(view).join() === "id,Town,Population");
    expect(cellTexts(view, "population")[0]).to.equal("341,730");
    expect(backend.requests).to.have.length(1);
  });

  it("lets plugins add to it before the first load, and later", async () => {
    const backend = serve(() => ({ rows: CITIES, total: 5 }));
    const plugin = ({ detail: { view } }) => {
      view.addColumnBefore({ field: "id", label: "No." }, "name");
      view.addColumnAfter(
        { field: "name", label: "Again", renderer: "truncated-text", length: 3 },
        "country",
      );
      view.addFilter({ field: "id", type: "object-id" });
      view.setQuery({ filters: { id: "1" } });
    };
    document.addEventListener("view-initialized", plugin, { once: true });
    const view = await mount(GRID.markup(`endpoint="${backend.url}"`));
    expect([...rowOf(view, 1).cells].map(textOf)).to.eql(["1", "Zürich", "CH", "Zü…", "341730"]);
    expect(backend.requests.map(({ params }) => params.get("filters[id]"))).to.eql(["1"]);

    const errors = captureErrors();
    view.addColumn({ field: "a" });
    view.addColumnBefore({ field: "b" }, "missing");
    await until(() => headings(view).slice(-2).join() === "a,b");
    expect(errors[0]).to.include('no column "missing"');
  });

  it("names a self-closed column once, and still shows all", async () => {
    const errors = captureErrors();
    const view = await mount(
      '<grid-view><grid-column field="name"/><grid-column field="country"/></grid-view>',
      { rows: CITIES },
    );
    expect(headings(view)).to.eql(["name", "country"]);
    expect(errors).to.have.length(1);
    expect(errors[0]).to.include("</grid-column>");
  });

  it("has the right widths when it got its rows while hidden", async () => {
    const shown = await mount(GRID.markup(""), { rows: CITIES });
    const hidden = await mount(GRID.markup("hidden"), { rows: CITIES });
    expect(hidden.checkVisibility()).to.equal(false);
    hidden.hidden = false;
    await nextFrame();
    const widths = (view) => [...rowOf(view, 1).cells].map((cell) => cell.offsetWidth);
    expect(widths(hidden)).to.eql(widths(shown));
    expect(Math.min(...widths(hidden))).to.be.above(50);
  });

  it("takes properties that were set before the upgrade", async () => {
    const template = Object.assign(document.createElement("template"), {
      innerHTML: "<grid-view></grid-view>",
    });
    const view = Object.assign(template.content.firstChild, { rows: CITIES, columns: [{ field: "name" }] });
    (await fixture("<div></div>")).append(view);
    await loaded(view);
    expect(idsOf(view)).to.have.length(5);
  });
});

describe("grid-view: sorting by header", () => {
  it("turns the order, and takes a second key with Shift", async () => {
    const view = await mount(GRID.markup(""), { rows: CITIES });
    const sortStates = () => [...view.querySelectorAll("th")].map((cell) => cell.ariaSort);
    await loadedAfter(view, () => click("Country"));
    await loadedAfter(view, () => click("Country"));
    expect(sortStates()).to.eql([null, "descending", null]);
    await loadedAfter(view, () => click("Population", { holding: "Shift" }));
    expect(idsOf(view)).to.eql([3, 2, 5, 4, 1]);
    await loadedAfter(view, () => press("Shift+Enter"));
    expect(idsOf(view)).to.eql([3, 5, 2, 1, 4]);
    await loadedAfter(view, () => press("Shift+Enter"));
    expect(view.query.sort).to.eql([{ field: "country", order: "DESC" }]);
  });
});

describe("grid-view: focus", () => {
  const withButtons = [
    { field: "name", sortable: true, children: "<template><button>{name}</button></template>" },
    { field: "population" },
  ];

  it("stays in a row through a refresh that changes and moves it", async () => {
    const view = await mount(GRID.markup('default-sort="population"', withButtons), { rows: CITIES });
    control("Évora").focus();
    await loadedAfter(
      view,
      () => (view.rows = CITIES.map((city) => (city.id === 3 ? { ...city, population: 300_000 } : city))),
    );
    expect(idsOf(view)).to.eql([4, 2, 3, 1, 5]);
    expect(textOf(focused())).to.equal("Évora");
  });

  it("keeps typed text when another field changes, and the focus when its own cell does", async () => {
    const fields = [{ field: "name", children: '<template><input aria-label="{name}"></template>' }];
    const view = await mount(GRID.markup("", fields), { rows: [CITIES[0]] });
    await fill("Zürich", "draft");
    await loadedAfter(view, () => (view.rows = [{ ...CITIES[0], population: 1 }]));
    expect(focused().value).to.equal("draft");
    await loadedAfter(view, () => (view.rows = [{ ...CITIES[0], name: "Zurigo" }]));
    expect(focused().ariaLabel).to.equal("Zurigo");
  });

  it("stays in the view when its row goes, and never passes to another record", async () => {
    const view = await mount(GRID.markup("", withButtons), { rows: CITIES });
    control("Évora").focus();
    await loadedAfter(view, () => (view.rows = CITIES.filter(({ id }) => id !== 3)));
    expect(document.activeElement === view).to.equal(true);
  });
});

describe("grid-view: the row link", () => {
  const fields = [
    { field: "country" },
    { field: "name", "title-column": true },
    { field: "mail", renderer: "email" },
  ];
  const mountLinked = () =>
    mount(GRID.markup('row-link="/cities/{id}?name={name}" row-link-class="jsOpen"', fields), {
      rows: [{ id: "a/b", name: "Zürich & Co", country: "CH", mail: "a@example.com" }],
    });

  it("is one real link that covers every cell and leaves inner links working", async () => {
    const view = await mountLinked();
    const [link, mail] = view.querySelectorAll("tbody a");
    expect([link.getAttribute("href"), textOf(link), link.matches(".jsOpen")]).to.eql([
      "/cities/a%2Fb?name=Z%C3%BCrich%20%26%20Co",
      "Zürich & Co",
      true,
    ]);
    const hit = (element) => document.elementFromPoint(...centreOf(element));
    expect(hit(view.querySelector("td")) === link).to.equal(true);
    expect(hit(mail) === mail).to.equal(true);
    link.focus();
    await press("Tab");
    expect(focused() === mail).to.equal(true);
  });

  it("is left out where an id would climb the path, or the URL would run code", async () => {
    const errors = captureErrors();
    const climbing = await mount(GRID.markup('row-link="/cities/{id}/edit"'), { rows: [{ id: ".." }] });
    const running = await mount(GRID.markup('row-link="{url}"'), {
      rows: [{ id: 1, url: " java\nscript:alert(1)" }],
    });
    expect([climbing, running].map((view) => view.querySelector("tbody a"))).to.eql([null, null]);
    expect(errors).to.have.length(2);
  });
});

import { expect } from "@open-wc/testing";
import { html } from "suite-elements";
import { captureErrors, centreOf, click, control, textOf, until } from "../../support/user.js";
import { CITIES, idsOf, LIST, loadedAfter, mount, rowOf, rowsOf } from "../../support/views.js";

describe("list-view", () => {
  it("draws a named list from its template, with list-class, and follows changes to both", async () => {
    const view = await mount(
      '<list-view label="Cities" list-class="cards wide"><template><h2>{name}</h2> {population|number}</template></list-view>',
      { rows: CITIES },
    );
    const list = view.querySelector("ul");
    expect([list.className, list.ariaLabel, textOf(list.firstElementChild)]).to.eql([
      "cards wide",
      "Cities",
      "Zürich 341,730",
    ]);
    view.listClass = "tiles";
    view.querySelector("template").outerHTML = "<template>{country}</template>";
    await until(() => list.className === "tiles" && textOf(list.firstElementChild) === "CH");
  });

  it("takes a template's own <li> for the item", async () => {
    const view = await mount(
      '<list-view selectable><template> <li class="in-{country}">{name}</li> </template></list-view>',
      { rows: CITIES },
    );
    await loadedAfter(view, () => (view.rows = [{ id: 1, name: "Zurigo", country: "IT" }]));
    expect([view.querySelectorAll("li").length, rowOf(view, 1).className, textOf(rowOf(view, 1))]).to.eql([
      1,
      "in-IT",
      "Zurigo",
    ]);
    expect(control("Select Zurigo")).to.exist;
  });

  it("draws with renderItem, where a string is text, and searches every field", async () => {
    const view = await mount("<list-view></list-view>", {
      rows: CITIES,
      renderItem: ({ name }) => `<b>${name}</b>`,
    });
    expect(textOf(rowOf(view, 4))).to.equal("<b>Bern</b>");
    view.renderItem = ({ name }) => html`<b>${name}</b>`;
    await view.setQuery({ search: "PT" });
    expect(rowsOf(view).map((item) => item.querySelector("b").textContent)).to.eql(["Évora"]);
  });

  it("says when it has nothing to draw with", async () => {
    const errors = captureErrors();
    await mount("<list-view></list-view>", { rows: CITIES });
    expect([errors.length, errors[0].includes("<template>")]).to.eql([1, true]);
  });

  it("sorts by a field that a plugin adds, and turns the order", async () => {
    document.addEventListener(
      "view-initialized",
      ({ detail }) => detail.view.addSortField({ field: "population", label: "Size" }),
      { once: true },
    );
    const view = await mount(LIST.markup("", [{ field: "name" }]), { rows: CITIES });
    await loadedAfter(view, () => LIST.sortBy(view, "Size"));
    await loadedAfter(view, () => click("Ascending"));
    expect([idsOf(view), Boolean(control("Descending"))]).to.eql([[5, 1, 2, 4, 3], true]);
  });

  it("links a whole item", async () => {
    const view = await mount(LIST.markup('row-link="/cities/{id}"'), { rows: CITIES });
    const link = document.elementFromPoint(...centreOf(rowOf(view, 4)));
    expect([link.getAttribute("href"), link.ariaLabel]).to.eql(["/cities/4", "Bern"]);
  });

  it("adopts a plain list, and items that stand right in the view", async () => {
    const plain = await mount(
      '<list-view default-sort="n"><ol><li data-object-id="1"><b data-field="n">1,000</b></li><li data-object-id="2"><b data-field="n">20</b></li></ol></list-view>',
    );
    const bare = await mount(
      '<list-view default-sort="-n"><p data-object-id="1" data-n="1">a</p><p data-object-id="2" data-n="2">b</p></list-view>',
    );
    expect([idsOf(plain), idsOf(bare)]).to.eql([
      [2, 1],
      [2, 1],
    ]);
  });
});

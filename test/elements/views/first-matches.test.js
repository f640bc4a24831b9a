import { expect } from "@open-wc/testing";
import { registerFilter } from "suite-elements/grid-view";
import { until } from "../../support/user.js";
import { idsOf, mount, partText, rowsOf, VIEWS } from "../../support/views.js";

const FIELDS = [
  { field: "name", sortable: true, filter: "text" },
  { field: "id", filter: "breaks-late" },
];
const ROWS = Array.from({ length: 30_000 }, (_, index) => ({
  id: index + 1,
  name: `${["Ash", "Élm", "Oak"][index % 3]} ${(index * 7919) % 30_000}`,
}));
const { compare } = new Intl.Collator("en");
const idsWith = (text) =>
  ROWS.filter(({ name }) => name.includes(text))
    .sort((a, b) => compare(a.name, b.name))
    .map(({ id }) => id);

registerFilter("breaks-late", {
  matches(id) {
    if (id === ROWS.length) throw new Error("The last row is broken.");
    return id % 2 === 0;
  },
});

/** Resolves to what the view shows when its rows next change. */
function nextDraw(view) {
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      resolve({ ids: idsOf(view), total: view.total, range: partText(view, "range") });
    });
    observer.observe(rowsOf(view)[0].parentElement, { childList: true });
  });
}

for (const kind of VIEWS) {
  for (const paging of ["pages", "scroll"]) {
    describe(`${kind.tag}, paging="${paging}": a filter on many rows`, () => {
      const mountRows = (attributes = 'default-sort="name"') =>
        mount(kind.markup(`paging="${paging}" ${attributes}`, FIELDS), { rows: ROWS });

      it("shows the first matches before it has counted all, and resolves with the total", async () => {
        const view = await mountRows();
        await (paging === "scroll" ? view.scrollToRow(20_000) : view.setQuery({ page: 50 }));
        const range = await until(() => partText(view, "range"));
        const expected = idsWith("Élm");

        const [first] = await Promise.all([nextDraw(view), view.setQuery({ filters: { name: "elm" } })]);
        expect(first.ids.length).to.be.above(5);
        expect(first).to.eql({ ids: expected.slice(0, first.ids.length), total: ROWS.length, range });
        expect(idsOf(view)).to.eql(expected.slice(0, idsOf(view).length));
        expect(view.total).to.equal(expected.length);
      });

      it("ends with the newest query when one follows the first matches at once", async () => {
        const view = await mountRows();
        const before = idsOf(view).slice(0, 5);
        void view.setQuery({ filters: { name: "1" } });
        await nextDraw(view);
        await view.setQuery({ filters: {} });
        expect([idsOf(view).slice(0, 5), view.total]).to.eql([before, ROWS.length]);

        await view.setQuery({ filters: { name: "oak 2999" } });
        expect(idsOf(view)).to.eql(idsWith("Oak 2999"));
      });

      it("takes the first matches away if the rest fails", async () => {
        const view = await mountRows("");
        const [first] = await Promise.all([nextDraw(view), view.setQuery({ filters: { id: "x" } })]);
        expect(first.ids.slice(0, 3)).to.eql([2, 4, 6]);
        expect(idsOf(view)).to.eql([]);
        expect(partText(view, "state")).to.include("The last row is broken.");
      });
    });
  }
}

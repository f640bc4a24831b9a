import { expect } from "@open-wc/testing";
import { click, control, until } from "../../support/user.js";
import { GRID, idsOf, mount } from "../../support/views.js";

const FIELDS = [
  { field: "name", sortable: true, filter: "text" },
  { field: "country", label: "Country" },
];
const people = () =>
  ["Ann", "Anna", "Bo", "Cy", "Di"].map((name, index) => ({
    id: index + 1,
    name,
    country: index < 2 ? "CH" : "DE",
  }));

describe("a page that reorders the array it has given, without telling the view", () => {
  it("still gets the matches of a further letter, and of another sort", async () => {
    const rows = people();
    const view = await mount(GRID.markup("", FIELDS), { rows });
    await view.setQuery({ filters: { name: "an" } });
    rows.reverse();
    await view.setQuery({ filters: { name: "ann" } });
    expect(idsOf(view)).to.have.members([1, 2]);
    rows.push(rows.shift());
    await view.setQuery({ sort: [{ field: "name", order: "DESC" }] });
    expect(idsOf(view)).to.eql([2, 1]);
  });

  it("still finds a group's own rows in it", async () => {
    const rows = people();
    const view = await mount(GRID.markup('group-by="country"', FIELDS), { rows });
    const toggle = await until(() => control("Expand CH", view));
    rows.reverse();
    await click(toggle);
    await until(() => idsOf(view).length > 0);
    expect(idsOf(view)).to.eql([1, 2]);
  });
});

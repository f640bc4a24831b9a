import { expect } from "@open-wc/testing";
import { click, focused, nameOf, press, until } from "../../support/user.js";
import { GRID, mount, numbered, rowOf, VIEWS } from "../../support/views.js";

/** The keys' code is fetched at the first focus. */
const pressUntil = (key, condition) => until(async () => condition() || (await press(key), condition()));

for (const kind of VIEWS) {
  describe(`${kind.tag}: keys between rows`, () => {
    it("move to the same control in another row, and stop at the ends", async () => {
      await mount(kind.markup("selectable", [{ field: "name" }]), { rows: numbered(5) });
      await click("Select Row 2");
      await pressUntil("ArrowDown", () => nameOf(focused()) === "Select Row 3");
      const visited = [];
      for (const key of ["ArrowUp", "End", "ArrowDown", "Home", "ArrowUp"]) {
        await press(key);
        visited.push(nameOf(focused()).at(-1));
      }
      expect(visited.join("")).to.equal("25511");
    });

    it("lead from a scrolling view into its rows, and on past those that were drawn", async () => {
      const view = await mount(kind.markup('paging="scroll" style="height: 300px"', [{ field: "name" }]), {
        rows: numbered(900),
      });
      view.shadowRoot.querySelector("[part=body]").focus();
      await press(...Array(25).fill("ArrowDown"));
      expect(focused() === rowOf(view, 25)).to.equal(true);
      await press("PageDown");
      await until(() => focused().dataset.objectId > 27);
    });
  });
}

it("leaves the keys to a field in a cell", async () => {
  const view = await mount(
    GRID.markup("selectable", [
      { field: "name", children: '<template><input aria-label="{name}" type="number" value="1"></template>' },
    ]),
    { rows: numbered(3) },
  );
  await click("Select Row 1");
  await pressUntil("ArrowDown", () => nameOf(focused()) === "Select Row 2");
  await press("Tab", "ArrowUp");
  expect(rowOf(view, 2).querySelector("[type=number]").value).to.equal("2");
  expect(nameOf(focused())).to.equal("Row 2");
});

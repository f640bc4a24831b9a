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

    it("select the focused row with Space, and a range with Shift", async () => {
      const view = await mount(kind.markup('paging="scroll" selectable', [{ field: "name" }]), {
        rows: numbered(900),
      });
      view.shadowRoot.querySelector("[part=body]").focus();
      await press("ArrowDown", "ArrowDown", " ", "ArrowDown", "ArrowDown", "Shift+ ");
      expect(view.selection).to.eql(["2", "3", "4"]);
    });

    it("let Tab through a row's controls, and then out of a scrolling view's rows", async () => {
      const fields = [{ field: "name" }];
      const view = await mount(
        `${kind.markup('paging="scroll" selectable row-link="#{id}" style="height: 300px"', fields)}<button>After</button>`,
        { rows: numbered(900) },
      );
      rowOf(view, 3).querySelector("input").focus();
      await press("Tab");
      expect(rowOf(view, 3).contains(focused())).to.equal(true);
      await press("Tab");
      expect(nameOf(focused())).to.equal("After");
      await click("Select Row 2");
      expect(view.selection).to.eql(["2"]);
      await press("Shift+Tab");
      expect(focused().closest("[data-object-id]") === null).to.equal(true);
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

import { expect, oneEvent } from "@open-wc/testing";
import { gate, reply } from "../../support/backend.js";
import {
  answer,
  checkboxOf,
  chooseBulk,
  chooseInRow,
  findQuestion,
  menuTexts,
  mountWithActions,
  notices,
  serveRows,
  tick,
} from "../../support/interactions.js";
import { click, control, deepAll, fill, press, textOf, until } from "../../support/user.js";
import { idsOf, loadedAfter, mount, numbered, pageOf, partText, rowsOf, VIEWS } from "../../support/views.js";

const DELETE = 'type="delete" endpoint="@/{id}"';
const ticked = (view) => idsOf(view).filter((id) => checkboxOf(view, id).checked);
const barSays = (view, text) =>
  until(() => partText(view, "selection-bar")?.includes(text), `The bar never said "${text}"`);

async function selectMatching(view) {
  await click("Select all", { root: view });
  await click(/^Select all .* matching$/, { root: view });
  await barSays(view, `${view.total.toLocaleString("en")} selected`);
}

for (const kind of VIEWS) {
  const mountLocal = (attributes, wrap = (inner) => inner) =>
    mount(wrap(kind.markup(`selectable page-size="5" ${attributes}`, [{ field: "name", sortable: true }])), {
      rows: numbered(12),
    });

  describe(`${kind.tag}: selection`, () => {
    it("is by id, across pages, sorts and filters", async () => {
      const view = await mountLocal("");
      const [{ detail }] = await Promise.all([oneEvent(view, "selection-change"), tick(view, 2)]);
      expect(detail).to.eql({ selection: ["2"], count: 1, allMatching: false, except: [] });
      await view.setQuery({ page: 2 });
      expect(ticked(view)).to.eql([]);
      await view.setQuery({ search: "Row 1" });
      await view.setQuery({ search: "", sort: [{ field: "name", order: "ASC" }] });
      expect([ticked(view), view.selection]).to.eql([[2], ["2"]]);
    });

    it("takes a range with Shift, and shows three states for the page", async () => {
      const view = await mountLocal("");
      const state = () => [control("Select all").checked, control("Select all").indeterminate];
      await tick(view, 4);
      await click(checkboxOf(view, 2), { holding: "Shift" });
      expect([ticked(view), state()]).to.eql([
        [2, 3, 4],
        [false, true],
      ]);
      await click("Select all");
      expect([ticked(view).length, state()]).to.eql([5, [true, false]]);
      await click("Select all");
      expect([view.selection, state()]).to.eql([[], [false, false]]);
    });

    it("is writable, forgets rows that are gone, and posts with a form", async () => {
      const view = await mountLocal('name="ids[]"', (inner) => `<form>${inner}</form>`);
      const posted = () => [...new FormData(view.parentNode)].map((entry) => entry.join("="));
      view.selection = [2, 12];
      await loadedAfter(view, () => (view.rows = numbered(11)));
      expect([ticked(view), posted()]).to.eql([[2], ["ids[]=2"]]);
      await selectMatching(view);
      expect(posted()).to.have.length(11);
      view.parentNode.reset();
      expect(posted()).to.eql([]);
    });

    it("selects all matching on a server, with exceptions, until the filters change", async () => {
      const backend = serveRows(500);
      const view = await mountWithActions(kind, backend, 'page-size="5"', DELETE);
      await selectMatching(view);
      await view.setQuery({ page: 2 });
      await tick(view, 7);
      await view.setQuery({ page: 2, sort: [{ field: "name", order: "ASC" }] });
      expect(ticked(view)).to.eql([6, 8, 9, 10]);
      await barSays(view, "499 selected");
      expect(backend.requests).to.have.length(3);
      await view.setQuery({ search: "Row" });
      expect([view.selection, partText(view, "selection-bar")]).to.eql([[], undefined]);
    });

    it("outlasts a reload under state-key, but not a change of parameters", async () => {
      const backend = serveRows(12);
      const load = (board) =>
        mountWithActions(
          kind,
          backend,
          `page-size="5" state-key="rows" parameters='{"board": ${board}}'`,
          `${DELETE} available-if="id == 7"`,
        );
      const first = await load(1);
      await first.setQuery({ page: 2 });
      await tick(first, 7);
      first.parentNode.remove();
      expect((await load(2)).selection).to.eql([]);
      const again = await load(1);
      expect([again.selection, Boolean(control("Bulk actions", again))]).to.eql([["7"], true]);
      await loadedAfter(again, () => (again.parameters = { board: 3 }));
      expect(again.selection).to.eql([]);
    });

    it("opens a selection that was stored in format 1, and ignores one that it cannot read", async () => {
      const stored = { version: 1, scope: "[null,null,{}]", rows: [["3"], ["4", { id: 4 }, false]] };
      sessionStorage.setItem("suite-elements::selection:a", JSON.stringify(stored));
      sessionStorage.setItem("suite-elements::selection:b", "{");
      expect(ticked(await mountLocal('state-key="a"'))).to.eql([3, 4]);
      expect(ticked(await mountLocal('state-key="b"'))).to.eql([]);
    });
  });

  describe(`${kind.tag}: bulk actions`, () => {
    it("offers what suits at least one, and acts on those alone", async () => {
      const backend = serveRows(4);
      backend.store.rows[1].isLocked = true;
      const items = [
        'type="edit" href="/{id}"',
        'label="Unlock" endpoint="@" available-if="id == 4"',
        'type="divider"',
        `${DELETE} available-if="!isLocked"`,
        'type="toggle" endpoint="@"',
      ];
      const view = await mountWithActions(kind, backend, "", ...items);
      await tick(view, 1, 2, 3);
      await click("Bulk actions");
      expect(menuTexts()).to.eql(["Delete", "Disable"]);
      await press("Enter");
      const question = await findQuestion();
      expect([question.label, textOf(question).includes("1 other selected item does not allow this")]).to.eql(
        ["Delete 2 items?", true],
      );
      await answer("Delete");
      await until(() => notices()[0] === "Deleted 2 items.");
      expect([backend.writes(), idsOf(view), view.selection]).to.eql([
        ["DELETE /1", "DELETE /3"],
        [2, 4],
        [],
      ]);
    });

    it("says how many of them the filter hides, also for an action that asks nothing", async () => {
      const view = await mountWithActions(
        kind,
        serveRows(19),
        'page-size="3"',
        'label="Lock" endpoint="@/{id}/lock"',
      );
      view.selection = [2, 3, 19];
      await view.setQuery({ search: "Row 1" });
      await chooseBulk(view, "Lock");
      const question = await findQuestion();
      expect([question.label, textOf(question)]).to.eql([
        "Lock: 3 items?",
        "2 of them are hidden by the current filter.",
      ]);
    });

    it("goes on after a failure, which it names and keeps selected", async () => {
      const backend = serveRows(
        10,
        ({ method, path }) =>
          method === "DELETE" && path === "/4" && reply({ message: "It is <pinned>." }, { status: 403 }),
      );
      const view = await mountWithActions(kind, backend, "", DELETE);
      await click("Select all");
      await chooseBulk(view, "Delete");
      await answer("Delete");
      await barSays(view, "Row 4: It is <pinned>.");
      expect([idsOf(view), ticked(view), backend.writes().length, notices()]).to.eql([
        [4],
        [4],
        10,
        ["Deleted 9 items."],
      ]);
    });

    it("sends one at a time with progress, and Stop leaves the rest selected", async () => {
      const held = gate();
      const backend = serveRows(5, ({ path }) => path === "/2" && held.then(() => undefined));
      const view = await mountWithActions(kind, backend, "", `${DELETE} confirm="none"`);
      await click("Select all");
      await chooseBulk(view, "Delete");
      await barSays(view, "Delete: 2 of 5");
      expect(deepAll("progress", view)[0].value).to.equal(0.2);
      await click("Stop");
      held.open();
      await barSays(view, "3 selected");
      expect([backend.writes(), ticked(view)]).to.eql([
        ["DELETE /1", "DELETE /2"],
        [3, 4, 5],
      ]);
    });

    it("sends one request to bulk-endpoint, and lists what that refuses", async () => {
      const backend = serveRows(3, ({ path }) => path === "/bulk" && { failed: [{ id: 2, message: "No." }] });
      const view = await mountWithActions(
        kind,
        backend,
        `parameters='{"board": 3}'`,
        'type="soft-delete-with-reason" bulk-endpoint="@/bulk"',
      );
      await tick(view, 1, 2);
      await chooseBulk(view, "Move to trash");
      await fill(/Reason/, "old", await findQuestion());
      await answer("Move to trash");
      await barSays(view, "Row 2: No.");
      const { url, json } = backend.requests[1];
      expect([url, json, view.selection]).to.eql([
        "/bulk?board=3",
        { ids: ["1", "2"], reason: "old" },
        ["2"],
      ]);
    });

    it("deletes 4,999 of 5,000 matches, within its parameters, and none that does not suit", async () => {
      const backend = serveRows(5001, ({ path }) => path === "/bulk" && {});
      backend.store.rows.at(-1).isLocked = true;
      const view = await mountWithActions(
        kind,
        backend,
        `page-size="5" parameters='{"board": 3}'`,
        'type="delete" bulk-endpoint="@/bulk" available-if="!isLocked"',
      );
      await selectMatching(view);
      await tick(view, 2);
      await chooseBulk(view, "Delete");
      expect((await findQuestion()).label).to.equal("Delete 4,999 items?");
      await answer("Delete");
      await until(() => notices()[0]);
      const { ids } = backend.requests.find(({ method }) => method === "POST").json;
      expect([new Set(ids).size, ids.includes("2"), ids.includes("5001")]).to.eql([4999, false, false]);
      expect(backend.requests.every(({ params }) => params.get("board") === "3")).to.equal(true);
    });

    it("skips none when it deletes one by one and pages shift", async () => {
      // This server gives seven rows a page, whatever it is asked for.
      const backend = serveRows(
        25,
        ({ params }) => void (params.has("pageSize") && params.set("pageSize", 7)),
      );
      const view = await mountWithActions(kind, backend, 'page-size="7"', DELETE);
      await selectMatching(view);
      await tick(view, 2);
      await chooseBulk(view, "Delete");
      await answer("Delete");
      await until(() => notices()[0] === "Deleted 24 items.");
      expect(idsOf(view)).to.eql([2]);
    });

    it("acts on none of all matching if the server's pages repeat", async () => {
      const backend = serveRows(1500, ({ params }) => params.set("pageNo", 1));
      const view = await mountWithActions(kind, backend, 'page-size="5"', DELETE);
      await selectMatching(view);
      await chooseBulk(view, "Delete");
      await barSays(view, "only 1,000 of 1,500");
      expect(backend.writes()).to.eql([]);
    });

    it("sends all matching as a query with bulk-all, and shows a 409", async () => {
      const backend = serveRows(
        50,
        ({ path }) => path === "/bulk" && reply({ message: "12 match now." }, { status: 409 }),
      );
      const view = await mountWithActions(
        kind,
        backend,
        `page-size="5" parameters='{"board": 3}'`,
        'type="delete" bulk-endpoint="@/bulk" bulk-all',
      );
      await view.setQuery({ search: "Row 1" });
      await selectMatching(view);
      await tick(view, 10);
      await chooseBulk(view, "Delete");
      await answer("Delete");
      await barSays(view, "12 match now.");
      expect(backend.requests[2].json).to.eql({
        search: "Row 1",
        filters: {},
        parameters: { board: 3 },
        except: ["10"],
        expectedCount: 10,
      });
      expect([backend.log().slice(3), notices(), ticked(view).length]).to.eql([["GET /"], [], 4]);
    });

    /** This server lists only the rows that are not locked while there is a search. */
    const serveUnlocked = (count) =>
      serveRows(
        count,
        ({ path, params }, { rows }) =>
          path === "/" &&
          params.has("search") &&
          pageOf(
            rows.filter((row) => !row.isLocked),
            params,
          ),
      );
    const LOCK = 'label="Lock" endpoint="@/{id}/lock"';
    const lock = (view, id) =>
      Promise.all([oneEvent(view, "interaction-done"), chooseInRow(view, id, "Lock")]);

    it("checks a selected row again once an action has taken it out of sight", async () => {
      const view = await mountWithActions(
        kind,
        serveUnlocked(3),
        "",
        LOCK,
        `${DELETE} available-if="!isLocked"`,
      );
      await view.setQuery({ search: "Row" });
      await tick(view, 1, 2);
      await lock(view, 1);
      await chooseBulk(view, "Delete");
      expect((await findQuestion()).label).to.equal("Delete 1 item?");
    });

    it("does not count an exception that no longer matches", async () => {
      const view = await mountWithActions(kind, serveUnlocked(12), 'page-size="3"', LOCK);
      await view.setQuery({ search: "Row" });
      await selectMatching(view);
      await tick(view, 2);
      await lock(view, 2);
      expect([view.total, partText(view, "selection-bar").startsWith("11 selected")]).to.eql([11, true]);
    });

    it("sends nothing if the parameters change while it asks", async () => {
      const backend = serveRows(3);
      const view = await mountWithActions(kind, backend, "", DELETE);
      await tick(view, 1);
      await chooseBulk(view, "Delete");
      await findQuestion();
      await loadedAfter(view, () => (view.parameters = { board: 2 }));
      await answer("Delete");
      await view.refresh();
      expect(backend.writes()).to.eql([]);
    });

    it("keeps rows selected, and claims nothing, after a redirect", async () => {
      const backend = serveRows(
        3,
        ({ method }) => method === "DELETE" && reply("", { status: 302, headers: { location: "/login" } }),
      );
      const view = await mountWithActions(kind, backend, "", `${DELETE} confirm="none"`);
      await tick(view, 1, 2);
      await loadedAfter(view, () => chooseBulk(view, "Delete"));
      await barSays(view, "2 selected");
      expect([ticked(view), notices()]).to.eql([[1, 2], []]);
    });

    it("shows one form for all", async () => {
      const form =
        '<form method="post"><label>Board <input name="board"></label><button>Move</button></form>';
      const backend = serveRows(3, ({ path, method }) => path === "/move" && (method === "GET" ? form : {}));
      const view = await mountWithActions(
        kind,
        backend,
        "",
        'type="form-dialog" label="Move" endpoint="@/move"',
      );
      await tick(view, 1, 3);
      await chooseBulk(view, "Move");
      await fill("Board", "News", await findQuestion());
      await press("Enter");
      await until(() => notices()[0]);
      const { url, text } = backend.requests.find(({ method }) => method === "POST");
      expect([decodeURIComponent(url), text, view.selection, rowsOf(view).length]).to.eql([
        "/move?ids[0]=1&ids[1]=3",
        "board=News",
        [],
        3,
      ]);
    });
  });
}

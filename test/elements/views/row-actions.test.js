import { aTimeout, expect, nextFrame, oneEvent } from "@open-wc/testing";
import { sendMouse } from "@web/test-runner-commands";
import { gate, reply, serve } from "../../support/backend.js";
import {
  answer,
  chooseInRow,
  findQuestion,
  menuTexts,
  mountWithActions,
  notices,
  openMenuElement,
  provider,
  serveRows,
  tick,
} from "../../support/interactions.js";
import {
  centreOf,
  click,
  control,
  deepAll,
  fill,
  focused,
  press,
  textOf,
  until,
} from "../../support/user.js";
import { idsOf, loaded, mount, numbered, rowOf, rowsOf, VIEWS } from "../../support/views.js";

const LOCK = 'label="Lock" endpoint="@/{id}/lock" available-if="!isLocked"';
const DELETE = 'type="delete" endpoint="@/{id}"';
const TOGGLE = 'type="toggle" enable-endpoint="@/{id}/enable" disable-endpoint="@/{id}/disable"';

const done = async (view, action) =>
  (await Promise.all([oneEvent(view, "interaction-done"), action()]))[0].detail;

for (const kind of VIEWS) {
  describe(`${kind.tag}: opening a row's menu`, () => {
    const mountMany = (count, rows = 3) =>
      mountWithActions(
        kind,
        serveRows(rows),
        "",
        ...numbered(count).map(({ name }) => `label="${name}" endpoint="/none"`),
      );

    it("has one menu for all rows, and no button where nothing suits", async () => {
      const backend = serveRows(3);
      backend.store.rows[1].isLocked = true;
      const view = await mountWithActions(kind, backend, "", LOCK);
      expect([1, 2, 3].map((id) => Boolean(control("Actions", rowOf(view, id))))).to.eql([true, false, true]);
      for (const id of [3, 1]) await click("Actions", { root: rowOf(view, id) });
      expect(deepAll("[role=menu]")).to.have.length(1);
      expect([1, 3].map((id) => control("Actions", rowOf(view, id)).ariaExpanded)).to.eql(["true", "false"]);
    });

    it("stays inside the viewport, and scrolls, after a right-click in the corner", async () => {
      await mountMany(60, 20);
      const { clientWidth, clientHeight } = document.documentElement;
      await sendMouse({ type: "click", button: "right", position: [clientWidth - 70, clientHeight - 4] });
      const menu = await until(openMenuElement);
      await nextFrame();
      await nextFrame();
      const { left, top, right, bottom } = menu.getBoundingClientRect();
      expect([
        left >= 0,
        top >= 0,
        right <= clientWidth,
        bottom <= clientHeight,
        menu.scrollHeight > menu.clientHeight,
      ]).to.eql(Array(5).fill(true));
      await press("End");
      expect(focused().getBoundingClientRect().bottom).to.be.at.most(clientHeight);
    });

    it("opens at the focused row on Shift+F10, and gives the focus back", async () => {
      const view = await mountMany(2);
      rowOf(view, 2).focus();
      await press("Shift+F10");
      await nextFrame();
      expect(
        openMenuElement().getBoundingClientRect().top - rowOf(view, 2).getBoundingClientRect().bottom,
      ).to.be.within(-10, 10);
      await press("Escape");
      expect(focused() === rowOf(view, 2)).to.equal(true);
    });

    it("opens once on a long press and stays, but not when the finger moves", async () => {
      const view = await mountMany(2);
      const touch = (id, type, shift = 0) => {
        const [x, clientY] = centreOf(rowOf(view, id));
        const init = {
          bubbles: true,
          composed: true,
          cancelable: true,
          pointerType: "touch",
          clientX: x + shift,
          clientY,
        };
        return rowOf(view, id).dispatchEvent(new PointerEvent(type, init));
      };
      touch(1, "pointerdown");
      touch(1, "pointermove", 20);
      // Nothing is to happen, so there is no condition to wait for.
      await aTimeout(600);
      expect(openMenuElement()).to.equal(undefined);
      touch(1, "pointerup");

      touch(2, "pointerdown");
      await until(openMenuElement);
      touch(2, "pointerup");
      expect(touch(2, "click")).to.equal(false);
      expect([Boolean(openMenuElement()), control("Actions", rowOf(view, 2)).ariaExpanded]).to.eql([
        true,
        "true",
      ]);
    });

    it("closes when its row leaves the screen", async () => {
      const view = await mountMany(2);
      await click("Actions", { root: rowOf(view, 1) });
      await view.setQuery({ search: "Row 2" });
      await until(() => !openMenuElement());
    });
  });

  describe(`${kind.tag}: after an action`, () => {
    for (const effect of ["reload-item", "reload-page", "reload-list"]) {
      it(`${effect} shows the truth, and keeps the other rows and the focus`, async () => {
        const backend = serveRows(3);
        const view = await mountWithActions(
          kind,
          backend,
          'item-endpoint="@/{id}"',
          `${LOCK} effect="${effect}"`,
          DELETE,
        );
        const before = rowsOf(view);
        const detail = await done(view, () => chooseInRow(view, 2, "Lock"));
        expect(backend.log()).to.eql([
          "GET /",
          "POST /2/lock",
          effect === "reload-list" ? "GET /" : "GET /2",
        ]);
        expect([detail.effect, detail.object.id, textOf(rowOf(view, 2))]).to.eql([effect, 2, "Row 2 locked"]);
        expect(rowsOf(view).every((row, index) => row === before[index])).to.equal(true);
        await press("Enter");
        expect([menuTexts(), control("Actions", rowOf(view, 2)).ariaExpanded]).to.eql([["Delete"], "true"]);
      });
    }

    it("fetches the page where there is no item-endpoint, and keeps the scroll position", async () => {
      const backend = serveRows(20);
      const view = await mountWithActions(kind, backend, "", LOCK);
      rowOf(view, 20).scrollIntoView();
      const position = scrollY;
      await done(view, () => chooseInRow(view, 19, "Lock"));
      expect([backend.log(), position > 0, scrollY]).to.eql([
        ["GET /", "POST /19/lock", "GET /"],
        true,
        position,
      ]);
    });

    it("deletes that row alone while another is selected, refills the page and moves the focus on", async () => {
      const backend = serveRows(5);
      const view = await mountWithActions(kind, backend, 'page-size="4"', DELETE);
      await tick(view, 1);
      await chooseInRow(view, 3, "Delete");
      expect((await findQuestion()).label).to.equal("Delete “Row 3”?");
      await done(view, () => answer("Delete"));
      expect([backend.log(), idsOf(view), view.selection]).to.eql([
        ["GET /", "DELETE /3", "GET /"],
        [1, 2, 4, 5],
        ["1"],
      ]);
      expect(focused() === control("Actions", rowOf(view, 4))).to.equal(true);
    });

    it("goes back a page when the last row of the last page is deleted", async () => {
      const view = await mountWithActions(kind, serveRows(3), 'page-size="2"', `${DELETE} confirm="none"`);
      await view.setQuery({ page: 2 });
      await done(view, () => chooseInRow(view, 3, "Delete"));
      expect([idsOf(view), view.query.page]).to.eql([[1, 2], 1]);
    });

    it("does not follow a redirect: no second DELETE, a reload, and no word of success", async () => {
      const backend = serveRows(
        2,
        ({ method }) => method === "DELETE" && reply("", { status: 302, headers: { location: "./" } }),
      );
      const view = await mountWithActions(kind, backend, "", `${DELETE} confirm="none"`);
      await Promise.all([loaded(view), chooseInRow(view, 1, "Delete")]);
      expect([backend.log(), notices()]).to.eql([["GET /", "DELETE /1", "GET /"], []]);
    });

    it("says why a write failed, and does not try again", async () => {
      const backend = serveRows(
        2,
        ({ method }) => method === "POST" && reply({ message: "Busy." }, { status: 503 }),
      );
      const view = await mountWithActions(kind, backend, "", LOCK);
      await Promise.all([oneEvent(view, "interaction-error"), chooseInRow(view, 1, "Lock")]);
      expect([notices(), backend.writes()]).to.eql([["Lock failed for “Row 1”. Busy."], ["POST /1/lock"]]);
    });

    it("drops or merges rows in the browser, and leaves the caller's array alone", async () => {
      const backend = serve(({ method }) => (method === "POST" ? { id: 1, name: "Renamed" } : {}));
      const rows = Object.freeze(numbered(3).map(Object.freeze));
      const items = provider(LOCK, `${DELETE} confirm="none"`).replaceAll("@", backend.url);
      const view = await mount(items + kind.markup('interactions="actions"', [{ field: "name" }]), { rows });
      await done(view, () => chooseInRow(view, 1, "Lock"));
      await done(view, () => chooseInRow(view, 2, "Delete"));
      await view.refresh();
      expect([rowsOf(view).map(textOf), backend.requests.length]).to.eql([["Renamed", "Row 3"], 2]);
    });

    it("edits in a form dialog", async () => {
      const backend = serveRows(1, async ({ path, method, formData }, store) => {
        if (path !== "/1/edit") return undefined;
        if (method === "GET")
          return '<form method="post"><label>Name <input name="name"></label><button>Save</button></form>';
        store.rows[0].name = (await formData()).get("name");
        return {};
      });
      const view = await mountWithActions(kind, backend, "", 'type="form-dialog" endpoint="@/{id}/edit"');
      await chooseInRow(view, 1, "Edit");
      await fill("Name", "Basel", await findQuestion());
      await done(view, () => press("Enter"));
      expect(textOf(rowOf(view, 1))).to.equal("Basel");
    });

    it("flips a switch at once, and back with the reason when its request fails", async () => {
      const held = gate();
      const backend = serveRows(2, ({ path }) => path === "/2/disable" && held);
      const view = await mountWithActions(
        kind,
        backend,
        "",
        TOGGLE,
        'label="Why" endpoint="@" available-if="isDisabled"',
      );
      const toggle = (id) => control("Enabled", rowOf(view, id));
      await done(view, () => click(toggle(1)));
      await until(() => control("Actions", rowOf(view, 1)));
      await done(view, () => click(toggle(1)));

      await click(toggle(2));
      await click(toggle(2));
      expect([toggle(2).role, toggle(2).ariaChecked]).to.eql(["switch", "false"]);
      held.open(reply({ message: "Not now." }, { status: 403 }));
      await until(() => toggle(2).ariaChecked === "true");
      expect(notices()[0]).to.include("Not now.");
      expect(backend.log()).to.eql(["GET /", "POST /1/disable", "POST /1/enable", "POST /2/disable"]);
    });
  });
}

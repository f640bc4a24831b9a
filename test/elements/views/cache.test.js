import { expect } from "@open-wc/testing";
import "suite-elements/interaction-menu";
import { gate, reply, serve } from "../../support/backend.js";
import { click, until } from "../../support/user.js";
import { idsOf, loaded, mount, numbered, pageOf, rowOf, VIEWS } from "../../support/views.js";

const servers = [];
afterEach(() => servers.splice(0).forEach(({ held }) => held?.open()));

for (const kind of VIEWS) {
  describe(`${kind.tag}: cache`, () => {
    /** A view on page 2 that has seen page 1. `back()` asks for that again, and holds the reply until it is opened. */
    async function onSecondPage(attributes, extra = () => "") {
      const server = { rows: numbered(4) };
      const backend = serve(async ({ method, params }) =>
        method === "GET" ? ((await server.held) ?? pageOf(server.rows, params)) : {},
      );
      const view = await mount(
        extra(backend) +
          kind.markup(`endpoint="${backend.url}" page-size="2" ${attributes}`, [{ field: "name" }]),
      );
      await view.setQuery({ page: 2 });
      servers.push(server);
      async function back() {
        const asked = backend.requests.length;
        server.held = gate();
        void view.setQuery({ page: 1 });
        await until(() => backend.requests.length > asked);
        return idsOf(view);
      }
      return { view, server, back };
    }

    it("shows a page that it has seen at once, and then the server's newer one", async () => {
      const { view, server, back } = await onSecondPage('cache="60"');
      server.rows[0].name = "Renamed";
      expect(await back()).to.eql([1, 2]);
      expect(rowOf(view, 1).textContent).to.contain("Row 1");
      server.held.open();
      await loaded(view);
      expect(rowOf(view, 1).textContent).to.contain("Renamed");
    });

    it("shows none past its time", async () => {
      expect(await (await onSecondPage('cache="0.0001"')).back()).to.eql([3, 4]);
    });

    it("shows none after a refresh", async () => {
      const { view, back } = await onSecondPage('cache="60"');
      await view.refresh();
      expect(await back()).to.eql([3, 4]);
    });

    it("forgets its pages after any interaction on the page", async () => {
      const menu = ({ url }) =>
        `<interaction-menu label="Other" object-id="1"><interaction-item label="Run" endpoint="${url}" effect="reload-item"></interaction-item></interaction-menu>`;
      const { back } = await onSecondPage('cache="60"', menu);
      const done = new Promise((resolve) => addEventListener("interaction-done", resolve, { once: true }));
      await click("Other");
      await click("Run");
      await done;
      expect(await back()).to.eql([3, 4]);
    });

    it("takes a kept page away when access has been withdrawn", async () => {
      const { view, server, back } = await onSecondPage('cache="60"');
      await back();
      server.held.open(reply({}, { status: 403 }));
      await loaded(view);
      expect(idsOf(view)).to.eql([]);
      expect(await (view.setQuery({ page: 2 }), view.updateComplete).then(() => idsOf(view))).to.eql([]);
    });
  });
}

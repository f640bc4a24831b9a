import { expect, fixture, oneEvent } from "@open-wc/testing";
import { reply, serve } from "../../support/backend.js";
import { answer, chooseInRow, findQuestion, provider, tick } from "../../support/interactions.js";
import { captureErrors, click, control, deepAll, fill, textOf, until } from "../../support/user.js";
import {
  chipsOf,
  idsOf,
  loaded,
  loadedAfter,
  mount,
  numbered,
  pageOf,
  partText,
  rowOf,
  rowsOf,
  setAddress,
} from "../../support/views.js";

const inner = ({ id, name }) => `<a href="/r/${id}">${name}</a> &amp; <input aria-label="Note ${id}">`;
const KINDS = [
  {
    tag: "grid-view",
    row: (row) =>
      `<tr data-object-id="${row.id}" data-is_locked="${row.isLocked ?? "False"}"><td data-value="${row.name}">${inner(row)}</td></tr>`,
    around: (rows) =>
      `<table><thead><tr><th data-field="name" data-sortable data-filter="text">Name</th></tr></thead><tbody>${rows}</tbody></table>`,
  },
  {
    tag: "list-view",
    row: (row) =>
      `<article data-object-id="${row.id}" data-name="${row.name}" data-ISLOCKED="${row.isLocked ?? ""}">${inner(row)}</article>`,
    around: (rows) =>
      `<view-sort-field field="name"></view-sort-field><view-filter field="name" label="Name"></view-filter><div>${rows}</div>`,
  },
];

for (const { tag, row, around } of KINDS) {
  const viewOf = (attributes, rows) =>
    `<${tag} id="rows" page-size="3" ${attributes}>${around(rows.map(row).join(""))}</${tag}>`;
  const DESCENDING = { sort: [{ field: "name", order: "DESC" }] };

  /** A server that answers with whole pages, and the markup of its first. */
  function servePages(attributes = "", store = { rows: numbered(8) }) {
    const pageFor = (params) => {
      const { rows, total } = pageOf(store.rows, params);
      return viewOf(`endpoint="${backend.url}" total="${total}" ${attributes}`, rows);
    };
    const backend = serve(({ method, path, params }) => {
      if (method === "GET")
        return `<!doctype html><title>Rows</title><script>window.ran = true</script>${pageFor(params)}`;
      Object.assign(store.rows[path.slice(1) - 1], { isLocked: "1" });
      return {};
    });
    return { ...backend, first: (query = "pageNo=1") => pageFor(new URLSearchParams(`${query}&pageSize=3`)) };
  }

  describe(`${tag}: server markup`, () => {
    it("keeps its nodes, listeners and typed input through the upgrade, a sort and a search", async () => {
      const template = Object.assign(document.createElement("template"), {
        innerHTML: viewOf("searchable", numbered(5)),
      });
      const view = template.content.firstChild;
      const nodes = [...view.querySelectorAll("[data-object-id] :is(a, input)")];
      let clicks = 0;
      nodes[0].addEventListener("click", (event) => (event.preventDefault(), clicks++));
      nodes[1].value = "typed";
      const form = await fixture("<form></form>");
      await loadedAfter(view, () => form.append(view));

      await view.setQuery(DESCENDING);
      expect([idsOf(view), partText(view, "range")]).to.eql([[5, 4, 3], "1–3 of 5"]);
      await loadedAfter(view, () => fill("Search", "row 1 &"));
      await click("Row 1");
      expect([nodes.every((node) => node.isConnected), clicks, control("Note 1").value]).to.eql([
        true,
        1,
        "typed",
      ]);
      expect(textOf(rowOf(view, 1))).to.equal("Row 1 &");
    });

    it("makes no request at the start, and takes the next page from the server's HTML", async () => {
      const backend = servePages();
      const view = await mount(backend.first());
      expect([partText(view, "range"), backend.requests.length]).to.eql(["1–3 of 8", 0]);
      await loadedAfter(view, () => click("Next page"));
      expect([idsOf(view), globalThis.ran]).to.eql([[4, 5, 6], undefined]);
    });

    it("starts on the page that the address names, also past the end", async () => {
      setAddress("pageNo=999");
      const backend = servePages("url-state");
      const view = await mount(backend.first("pageNo=3"));
      expect([partText(view, "range"), backend.requests.length]).to.eql(["7–8 of 8", 0]);
    });

    it("reads a row's object however its attributes are spelled, and replaces only the row that changed", async () => {
      const backend = servePages('interactions="actions" selectable');
      const view = await mount(
        provider(`label="Lock" endpoint="${backend.url}/{id}" available-if="!isLocked"`) + backend.first(),
      );
      await fill("Note 1", "typed");
      await tick(view, 2);
      const before = rowsOf(view);
      await Promise.all([oneEvent(view, "interaction-done"), chooseInRow(view, 2, "Lock")]);
      expect(rowsOf(view).map((element, index) => element === before[index])).to.eql([true, false, true]);
      expect([
        control("Note 1").value,
        control("Actions", rowOf(view, 2)),
        control("Select Row 2").checked,
      ]).to.eql(["typed", undefined, true]);
    });

    it("keeps a switch as it was set when the markup is read again", async () => {
      const view = await mount(
        provider(`type="toggle" checked-if="isLocked" endpoint="${serve(() => ({})).url}"`) +
          viewOf('interactions="actions"', numbered(2)),
      );
      await Promise.all([oneEvent(view, "interaction-done"), click("Enabled", { root: rowOf(view, 1) })]);
      await view.refresh();
      expect(control("Enabled", rowOf(view, 1)).ariaChecked).to.equal("true");
    });

    it("does not carry a stored selection to the same page with other parameters", async () => {
      const selectionAt = async (query, ...ids) => {
        setAddress(query);
        const view = await mount(
          viewOf('endpoint="self" total="3" selectable state-key="rows"', numbered(3)),
        );
        await tick(view, ...ids);
        view.remove();
        return view.selection;
      };
      await selectionAt("board=1", 2);
      expect([await selectionAt("board=2"), await selectionAt("board=1&pageNo=1")]).to.eql([[], ["2"]]);
    });

    it("deletes a row of markup that is the whole data set", async () => {
      const view = await mount(
        provider(`type="delete" endpoint="${serve(() => ({})).url}"`) +
          viewOf('interactions="actions"', numbered(4)),
      );
      await chooseInRow(view, 2, "Delete");
      expect((await findQuestion()).label).to.equal("Delete “Row 2”?");
      await Promise.all([oneEvent(view, "interaction-done"), answer("Delete")]);
      await view.refresh();
      expect([idsOf(view), view.total]).to.eql([[1, 3, 4], 3]);
    });

    it("takes WoltLab's reply, with its labels for the chips", async () => {
      const backend = serve(() => ({
        template: row({ id: 9, name: "Nine" }),
        totalRows: 1,
        totalItems: 1,
        filterLabels: { name: "Name: nine!" },
      }));
      const view = await mount(viewOf(`endpoint="${backend.url}" total="3"`, numbered(3)));
      await view.setQuery({ filters: { name: "9" } });
      expect([idsOf(view), view.total, chipsOf(view)]).to.eql([[9], 1, ["Name: nine!"]]);
    });

    it("refuses HTML from another origin, also after a redirect", async () => {
      const backend = serve(({ path }) =>
        path === "/there"
          ? reply(
              { template: row({ id: 9, name: "Nine" }), total: 1 },
              { headers: { "access-control-allow-origin": "*", "access-control-allow-headers": "*" } },
            )
          : reply("", { status: 302, headers: { location: `${backend.foreignUrl}/there` } }),
      );
      const view = await mount(viewOf(`endpoint="${backend.url}/here" total="3"`, numbered(3)));
      await view.setQuery({ search: "x" });
      expect([idsOf(view), partText(view, "state").includes("localhost")]).to.eql([[], true]);
    });

    it("says when page-size is not the server's", async () => {
      const errors = captureErrors();
      await mount(viewOf('endpoint="/none" total="50"', numbered(5)));
      expect(errors[0]).to.include("Set page-size");
    });

    it("follows rows that someone else adds, edits or removes", async () => {
      const view = await mount(viewOf('default-sort="-name"', numbered(3)));
      await loadedAfter(view, () =>
        rowOf(view, 1).insertAdjacentHTML("afterend", row({ id: 9, name: "Row 9" })),
      );
      expect([idsOf(view), view.total]).to.eql([[9, 3, 2], 4]);
      await loadedAfter(view, () => rowOf(view, 3).remove());
      await loadedAfter(view, () => (rowOf(view, 9).outerHTML = row({ id: 9, name: "Row 0" })));
      expect(idsOf(view)).to.eql([2, 1, 9]);
    });

    for (const source of ["markup", "pages"]) {
      it(`works as a clone of itself, with one toolbar: ${source}`, async () => {
        const attributes = "searchable selectable";
        const view = await mount(
          source === "pages" ? servePages(attributes).first() : viewOf(attributes, numbered(8)),
        );
        await view.setQuery(source === "pages" ? { page: 2 } : { page: 2, ...DESCENDING });
        const clone = view.cloneNode(true);
        await Promise.all([loaded(clone), view.replaceWith(clone)]);
        expect([idsOf(clone), clone.total]).to.eql([[1, 2, 3], 8]);
        expect([
          deepAll("[part=toolbar]").length,
          deepAll("[type=checkbox]").filter((box) => box.checkVisibility()).length,
        ]).to.eql([1, 4]);
        await tick(clone, 2);
        await until(() => clone.selection.length === 1);
      });
    }
  });
}

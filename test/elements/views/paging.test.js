import { expect } from "@open-wc/testing";
import { reply, serve } from "../../support/backend.js";
import { click, control, fill, focused, nameOf, press, until } from "../../support/user.js";
import {
  addressQuery,
  chipsOf,
  CITIES,
  idsOf,
  loadedAfter,
  mount,
  numbered,
  pageOf,
  partOf,
  partText,
  rowsOf,
  setAddress,
  VIEWS,
} from "../../support/views.js";

for (const { tag, markup, sortBy } of VIEWS) {
  describe(`${tag}: paging`, () => {
    it("turns pages, and keeps the focus on the control that was used", async () => {
      const view = await mount(markup(""), { rows: numbered(1234) });
      expect(control("Previous page").ariaDisabled).to.equal("true");
      await loadedAfter(view, () => click("Next page"));
      expect(partText(view, "range")).to.equal("21–40 of 1,234");
      await loadedAfter(view, () => click("Page 5"));
      expect([nameOf(focused()), focused().ariaCurrent]).to.eql(["Page 5", "page"]);

      await view.setQuery({ page: 61 });
      control("Next page").focus();
      await loadedAfter(view, () => press("Enter"));
      await press("Enter");
      expect(partText(view, "range")).to.equal("1,221–1,234 of 1,234");
      expect([nameOf(focused()), focused().ariaDisabled]).to.eql(["Next page", "true"]);
    });

    it("asks once, for page 1, when a filter is set on page 5", async () => {
      const backend = serve(({ params }) => pageOf(numbered(params.has("filters[name]") ? 3 : 200), params));
      const view = await mount(markup(`endpoint="${backend.url}"`));
      await view.setQuery({ page: 5 });
      await view.setQuery({ filters: { name: "x" } });
      expect(backend.requests.map(({ params }) => params.get("pageNo"))).to.eql(["1", "5", "1"]);
      expect(idsOf(view)).to.eql([1, 2, 3]);
    });

    it("follows a change of page-size", async () => {
      const view = await mount(markup('page-size="2"'), { rows: CITIES });
      await loadedAfter(view, () => view.setAttribute("page-size", "4"));
      expect(idsOf(view)).to.eql([1, 2, 3, 4]);
    });

    it("shows a fixed number of rows with limit", async () => {
      const view = await mount(markup('limit="2" default-sort="-population"'), { rows: CITIES });
      expect(idsOf(view)).to.eql([5, 1]);
      expect(partOf(view, "pager")).to.equal(undefined);
    });

    it('shows all rows with paging="none", also beyond the largest page that a server gives', async () => {
      const backend = serve(({ params }) => pageOf(numbered(1001), params));
      const view = await mount(markup(`paging="none" endpoint="${backend.url}"`));
      expect(idsOf(view)).to.have.length(1001);
      expect(partOf(view, "pager")).to.equal(undefined);
      await loadedAfter(view, () => (view.rows = numbered(30)));
      expect(idsOf(view)).to.have.length(30);
    });

    it('adds a page with paging="more", reloads all on refresh, and keeps its rows when one fails', async () => {
      let status = 200;
      const backend = serve(({ params }) => reply(pageOf(numbered(5), params), { status }));
      const view = await mount(markup(`paging="more" page-size="2" url-state endpoint="${backend.url}"`));
      const [first] = rowsOf(view);
      await loadedAfter(view, () => click("Show more"));
      expect([idsOf(view), partText(view, "range"), addressQuery()]).to.eql([[1, 2, 3, 4], "1–4 of 5", ""]);
      await until(() => focused().dataset.objectId === "3");
      await view.refresh();
      expect(backend.requests.map(({ params }) => params.get("pageNo"))).to.eql(["1", "2", "1", "2"]);

      status = 500;
      await loadedAfter(view, () => click("Show more"));
      expect(idsOf(view)).to.have.length(4);
      status = 200;
      await loadedAfter(view, () => click("Retry"));
      expect([idsOf(view).length, rowsOf(view)[0] === first, control("Show more")]).to.eql([
        5,
        true,
        undefined,
      ]);
    });

    it("rejects a malformed query, and keeps the one that it has", async () => {
      const view = await mount(markup(""), { rows: CITIES });
      const before = view.query;
      for (const [change, param] of [
        [{ page: 0 }, "page"],
        [{ filters: { population: "many" } }, "filters[population]"],
        [{ search: "x".repeat(501) }, "search"],
      ]) {
        expect((await view.setQuery(change).catch((error) => error)).message).to.include(param);
      }
      expect(view.query).to.eql(before);
    });
  });

  describe(`${tag}: the address bar`, () => {
    const go = (view, steps) => loadedAfter(view, () => history.go(steps));

    it("agrees with rows and pager through Back and Forward, and keeps other parameters and the hash", async () => {
      setAddress("user-list/&tab=2#top");
      const view = await mount(markup("url-state"), { rows: numbered(100) });
      await loadedAfter(view, () => click("Next page"));
      await loadedAfter(view, () => click("Next page"));
      expect(addressQuery()).to.equal("user-list/&tab=2&pageNo=3#top");
      await go(view, -1);
      await go(view, -1);
      expect([idsOf(view)[0], addressQuery()]).to.eql([1, "user-list/&tab=2#top"]);
      await go(view, 1);
      expect([idsOf(view)[0], addressQuery()]).to.eql([21, "user-list/&tab=2&pageNo=2#top"]);
      expect(control("Page 2").ariaCurrent).to.equal("page");
    });

    it("starts from the address, with one request", async () => {
      setAddress("pageNo=2&pageSize=5&sortField=name&sortOrder=DESC&search=Row&filters[population]=0;");
      const backend = serve(({ params }) => pageOf(numbered(100), params));
      const view = await mount(markup(`url-state searchable endpoint="${backend.url}"`));
      expect(view.query).to.eql({
        page: 2,
        pageSize: 5,
        search: "Row",
        sort: [{ field: "name", order: "DESC" }],
        filters: { population: "0;" },
      });
      expect([control("Search").value, chipsOf(view)]).to.eql(["Row", ["Population: ≥ 0"]]);
      expect(backend.requests).to.have.length(1);
    });

    const nearest = {
      "pageNo=999": 41,
      "pageNo=abc": 1,
      "pageNo=-1&pageSize=0": 1,
      "sortField=secret&sortOrder=up": 1,
      "filters[secret]=1&filters[population]=x&pageNo=2": 21,
    };
    for (const [query, firstId] of Object.entries(nearest)) {
      it(`shows the nearest valid view for ${query}`, async () => {
        setAddress(query);
        const backend = serve(({ params }) => pageOf(numbered(50), params));
        const view = await mount(markup(`url-state endpoint="${backend.url}"`));
        expect(idsOf(view)[0]).to.equal(firstId);
        expect([view.query.sort, view.query.filters]).to.eql([[], {}]);
        if (firstId === 41) expect(addressQuery()).to.equal("pageNo=3");
      });
    }

    it("leaves the default sort out, and announces each change", async () => {
      const view = await mount(markup('url-state default-sort="name"'), { rows: CITIES });
      const announced = [];
      view.addEventListener("view-change", ({ detail }) =>
        announced.push([detail.query.sort[0].field, addressQuery()]),
      );
      await loadedAfter(view, () => sortBy(view, "Population"));
      await loadedAfter(view, () => sortBy(view, "City"));
      expect(announced).to.eql([
        ["population", "sortField=population&sortOrder=ASC"],
        ["name", ""],
      ]);
    });

    it("makes one step in the history of one stretch of typing", async () => {
      const view = await mount(markup("url-state searchable"), { rows: CITIES });
      await loadedAfter(view, () => fill("Search", "e"));
      await loadedAfter(view, () => press("r"));
      expect(addressQuery()).to.equal("search=er");
      await go(view, -1);
      expect([addressQuery(), control("Search").value]).to.eql(["", ""]);
    });

    it("lets two views share a page through url-prefix", async () => {
      const first = await mount(markup("url-state"), { rows: numbered(100) });
      const second = await mount(markup('url-state url-prefix="b-"'), { rows: numbered(100) });
      await first.setQuery({ page: 2 });
      await second.setQuery({ filters: { name: "7" } });
      expect(addressQuery()).to.equal("pageNo=2&b-filters[name]=7");
      await go(second, -1);
      expect([idsOf(first)[0], second.total]).to.eql([21, 100]);
    });

    it("builds links on base-url, and leaves the address alone without url-state", async () => {
      const view = await mount(markup('base-url="/cities?board=3"'), { rows: numbered(100) });
      expect(control("Next page").getAttribute("href")).to.equal("/cities?board=3&pageNo=2");
      await loadedAfter(view, () => click("Next page"));
      expect([idsOf(view)[0], addressQuery()]).to.eql([21, ""]);
    });

    it("takes up a filter from the address that a plugin adds late", async () => {
      setAddress("filters[id]=4");
      const view = await mount(markup("url-state"), { rows: CITIES });
      view.addFilter({ field: "id", type: "object-id" });
      await until(() => view.total === 1);
      expect(idsOf(view)).to.eql([4]);
    });
  });
}

import { expect } from "@open-wc/testing";
import { reply, serve } from "../../support/backend.js";
import { captureErrors, click, control } from "../../support/user.js";
import { CITIES, idsOf, loadedAfter, mount, numbered, partText, VIEWS } from "../../support/views.js";

const slice = (rows, params) =>
  rows.slice(Number(params.get("skip")), Number(params.get("skip")) + Number(params.get("take")));

for (const { tag, markup } of VIEWS) {
  describe(`${tag}: APIs with their own spelling`, () => {
    it("sends the endpoint as written, less its empty parameters", async () => {
      const backend = serve(() => ({ data: { items: CITIES }, meta: { count: "99" } }));
      const query =
        "p={page}&n={pageSize}&o={offset}&s={sort}&q={search}&c={filters.country}&min={filters.population.from}&max={filters.population.to}&fixed=1";
      const view = await mount(
        markup(
          `endpoint="${backend.url}/v/{sortField}.json?${query}" default-sort="name" rows-path="data.items" total-path="meta.count"`,
        ),
      );
      await view.setQuery({
        page: 2,
        search: "a&b",
        sort: [{ field: "population", order: "DESC" }],
        filters: { country: ["CH", "DE"], population: "0;" },
      });
      expect(backend.requests.map(({ url }) => url)).to.eql([
        "/v/name.json?p=1&n=20&o=0&s=name&fixed=1",
        "/v/population.json?p=2&n=20&o=20&s=-population&q=a%26b&c=CH&c=DE&min=0&fixed=1",
      ]);
      expect(view.total).to.equal(99);
    });

    it("takes the total of an array from X-Total-Count", async () => {
      const backend = serve(() => reply(CITIES, { headers: { "x-total-count": "70" } }));
      expect(partText(await mount(markup(`endpoint="${backend.url}" page-size="5"`)), "range")).to.equal(
        "1–5 of 70",
      );
    });

    it("takes an array with no total for the whole data set", async () => {
      const backend = serve(() => CITIES);
      const view = await mount(markup(`endpoint="${backend.url}" page-size="2" default-sort="name"`));
      await view.setQuery({ page: 2 });
      expect([idsOf(view), view.total, backend.requests.length]).to.eql([[5, 3], 5, 1]);
    });

    for (const count of [5, 4]) {
      it(`offers the next page until one comes short, with ${count} rows and no total`, async () => {
        const backend = serve(({ params }) => slice(numbered(count), params));
        const view = await mount(
          markup(`endpoint="${backend.url}?skip={offset}&take={pageSize}" page-size="2"`),
        );
        expect([partText(view, "range"), view.total]).to.eql(["1–2", undefined]);
        await loadedAfter(view, () => click("Next page"));
        await loadedAfter(view, () => click("Next page"));
        expect([idsOf(view).at(-1), view.total, control("Next page").ariaDisabled]).to.eql([
          count,
          count,
          "true",
        ]);
      });
    }

    it("goes to the last page when one past the end is a 404", async () => {
      const backend = serve(({ params }) =>
        params.get("page") > 3
          ? reply({ detail: "Invalid page." }, { status: 404 })
          : { results: CITIES, count: 15 },
      );
      const view = await mount(
        markup(`endpoint="${backend.url}?page={page}" page-size="5" rows-path="results" total-path="count"`),
      );
      await view.setQuery({ page: 999 });
      expect([view.query.page, backend.requests.length]).to.eql([3, 4]);
    });

    it("says what it found, and which attribute to set", async () => {
      const backend = serve(() => ({ data: CITIES, meta: { total: 5 } }));
      const message = async (attributes) =>
        partText(await mount(markup(`endpoint="${backend.url}" ${attributes}`)), "state");
      expect(await message(""))
        .to.include("data, meta")
        .and.include('rows-path="data"')
        .and.include('total-path="meta.total"');
      expect(await message('rows-path="data"')).to.include('Set total-path="meta.total"');
      expect(await message('rows-path="data" total-path="count"')).to.include('Try total-path="meta.total"');
    });

    it("says when a part of the query has no placeholder", async () => {
      const errors = captureErrors();
      const view = await mount(markup(`endpoint="${serve(() => CITIES).url}?page={page}"`));
      await view.setQuery({ search: "x" });
      expect(errors[0]).to.include("Put {search} in the endpoint");
    });
  });
}

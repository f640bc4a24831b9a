import { expect } from "@open-wc/testing";
import { gate, reply, serve } from "../../support/backend.js";
import { FOREIGN_APIS } from "../../support/foreign-apis.js";
import { isThorough } from "../../support/thorough.js";
import { captureErrors, click, control, until } from "../../support/user.js";
import {
  GRID,
  idsOf,
  LIST,
  loadedAfter,
  mount,
  numbered,
  pageOf,
  partText,
  setAddress,
} from "../../support/views.js";

/** Many rows have the same rank, so that ties lie at the edges of pages. */
const ROWS = numbered(130).map((row) => ({ ...row, rank: row.id % 3 }));
const FIELDS = [
  { field: "id", sortable: true },
  { field: "rank", label: "Rank", sortable: true },
];
const ids = (rows) => rows.map(({ id }) => id);
const exportedIds = async (view) =>
  (await (await view.exportCsv()).text())
    .split("\r\n")
    .slice(1, -1)
    .map((line) => Number.parseInt(line));
const failureOf = (promise) =>
  promise.then(
    () => "none",
    ({ message }) => message,
  );

function mountOn(backend, attributes, kind = GRID) {
  return mount(kind.markup(attributes.replace('"@', `"${backend.url}`), FIELDS));
}

/** The ids on all pages, by the button that leads on. */
async function pageThrough(view, label = "Next page") {
  const seen = [...idsOf(view)];
  while (control(label, view) && control(label, view).ariaDisabled !== "true") {
    const { page } = view.query;
    expect(page).to.be.below(20);
    await loadedAfter(view, () => control(label, view).click());
    if (view.query.page > page) seen.push(...idsOf(view));
  }
  return seen;
}

for (const [place, [name, { attributes, answer, isUnsorted }]] of Object.entries(FOREIGN_APIS).entries()) {
  describe(name, () => {
    let backend;
    beforeEach(() => (backend = serve(({ params }) => answer(ROWS, params))));
    const open = (more = "", kind = GRID) => mountOn(backend, `${attributes} ${more}`, kind);

    it("gives each row once, on pages and in an export, also sorted and searched", async () => {
      const errors = captureErrors();
      const view = await open();
      expect([await pageThrough(view), view.total]).to.eql([ids(ROWS), 130]);
      expect(partText(view, "range")).to.match(/^12\d–130 of 130$/);
      await loadedAfter(view, () => control("Previous page", view).click());
      expect(partText(view, "range")).to.match(new RegExp(`^${idsOf(view)[0]}–120 `));

      await view.setQuery({ search: "Row 1", sort: isUnsorted ? [] : [{ field: "rank", order: "DESC" }] });
      const found = ROWS.filter((row) => row.name.includes("Row 1")).sort((a, b) =>
        isUnsorted ? 0 : b.rank - a.rank,
      );
      expect([await pageThrough(view), await exportedIds(view), errors]).to.eql([ids(found), ids(found), []]);
    });

    if (!isThorough && place % 4 !== 0) return;
    it("gives all rows with no paging, with Show more, while scrolling, and as all matching", async () => {
      expect(idsOf(await open('paging="none"', LIST))).to.eql(ids(ROWS));

      const more = await open('paging="more" selectable');
      for (const label of ["Select all", /^Select all .*matching$/]) await click(label, { root: more });
      await until(() => more.selection.length === 130);
      await pageThrough(more, "Show more");
      expect(idsOf(more)).to.eql(ids(ROWS));

      const scrolling = await open('paging="scroll" style="height: 300px"');
      for (const index of [60, 0, 129]) {
        await scrolling.scrollToRow(index);
        const shown = idsOf(scrolling);
        expect(shown)
          .to.include(index + 1)
          .and.eql(ids(ROWS).slice(shown[0] - 1, shown.at(-1)));
      }
    });
  });
}

describe("pages that lead to each other", () => {
  const { attributes, answer } = FOREIGN_APIS["JSON:API"];

  it("have Previous page and Next page, and no numbers", async () => {
    await mountOn(
      serve(({ params }) => answer(ROWS, params)),
      attributes,
    );
    expect(["Previous page", "Next page", "Page 2"].map((name) => Boolean(control(name)))).to.eql([
      true,
      true,
      false,
    ]);
  });

  it("are never asked for without their cursor, and a new sort drops the cursors", async () => {
    const held = gate();
    const backend = serve(({ params }) =>
      (params.has("page[after]") ? held : Promise.resolve()).then(() => answer(ROWS, params)),
    );
    const view = await mountOn(backend, attributes);
    const cursors = () => backend.requests.map(({ params }) => params.get("page[after]"));
    void view.setQuery({ page: 2 });
    await until(() => cursors().length === 2);
    const third = view.setQuery({ page: 3 });
    held.open();
    await third;
    expect([idsOf(view)[0], cursors().slice(1).includes(null)]).to.eql([41, false]);
    await view.setQuery({ sort: [{ field: "id", order: "DESC" }] });
    await view.setQuery({ page: 2 });
    expect([idsOf(view)[0], cursors().slice(-2)]).to.eql([110, [null, "111"]]);
  });

  it("reach a page in the address, and stay there after a refresh", async () => {
    setAddress("pageNo=4");
    const view = await mountOn(
      serve(({ params }) => answer(ROWS, params)),
      `${attributes} url-state`,
    );
    await view.refresh();
    expect([idsOf(view)[0], partText(view, "range")]).to.eql([61, "61–80"]);
  });

  it("miss no row in an export while others delete, and the user turns pages", async () => {
    let rows = ROWS;
    const view = await mountOn(
      serve(({ params }) => answer(rows, params)),
      attributes,
    );
    const onProgress = ({ done }) => {
      rows = rows.filter(({ id }) => id !== done - 5);
      void view.setQuery({ page: view.query.page === 1 ? 2 : 1 });
    };
    expect((await (await view.exportCsv({ onProgress })).text()).split("\r\n")).to.have.length(132);
  });

  it("end in an error, not a loop, where the next address repeats itself", async () => {
    const errors = captureErrors();
    const backend = serve(() => ({ results: ROWS.slice(0, 20), next: "/x?cursor=a" }));
    const view = await mountOn(backend, 'endpoint="@" rows-path="results"');
    expect(await failureOf(view.exportCsv())).to.include("the same entries again");
    expect([errors.length, backend.requests.length]).to.eql([1, 3]);
  });

  it("are all read for src", async () => {
    for (const api of [FOREIGN_APIS.GitHub, FOREIGN_APIS.PostgREST, FOREIGN_APIS.WordPress])
      expect(
        (
          await mountOn(
            serve(({ params }) => api.answer(ROWS, params)),
            'src="@"',
          )
        ).total,
      ).to.equal(130);
  });
});

describe("a reply that may be one page of several", () => {
  it("is an error where it says that there is more, and nothing leads there", async () => {
    const errors = captureErrors();
    const view = await mountOn(
      serve(() => ({ data: ROWS.slice(0, 10), has_more: true })),
      'endpoint="@" rows-path="data"',
    );
    expect([idsOf(view), partText(view, "state").includes("cannot be reached")]).to.eql([[], true]);
    expect(errors.join()).to.include("{cursor}");
  });

  it("is followed by the others where another origin hides its total", async () => {
    const headers = { "access-control-allow-origin": "*", "x-total-count": "130" };
    const backend = serve(({ params }) => {
      params.set("pageSize", Math.min(50, params.get("pageSize")));
      return reply(pageOf(ROWS, params).rows, { headers });
    });
    for (const more of ["", 'paging="none"'])
      expect(await exportedIds(await mountOn({ url: backend.foreignUrl }, `endpoint="@" ${more}`))).to.eql(
        ids(ROWS),
      );
  });

  for (const count of [10, 20]) {
    it(`is an error where the server ignores {page}, and gives ${count} rows with no total`, async () => {
      const errors = captureErrors();
      const view = await mountOn(
        serve(() => ROWS.slice(0, count)),
        'endpoint="@?p={page}"',
      );
      expect(await failureOf(view.exportCsv())).to.include("the same entries again");
      expect([view.total, errors.join().includes("{page}")]).to.eql([undefined, true]);
    });
  }

  it("is an error on a later page where the server ignores {page} and gives a total", async () => {
    captureErrors();
    const view = await mountOn(
      serve(() => ({ rows: ROWS.slice(0, 20), total: 130 })),
      'endpoint="@?p={page}"',
    );
    await view.setQuery({ page: 2 });
    expect(partText(view, "state")).to.include("the same entries again");
  });

  it("is whole where it holds all rows, and a field next that is no address", async () => {
    const view = await mountOn(
      serve(() => ({ rows: ROWS, total: 130, next: "Monday" })),
      'endpoint="@?q={search}"',
    );
    expect([view.total, partText(view, "state")]).to.eql([130, undefined]);
  });

  it("is whole where the server gives its last page for any beyond", async () => {
    const rows = ROWS.slice(0, 7);
    const backend = serve(({ params }) => {
      params.set("pageNo", Math.min(params.get("pageNo"), Math.ceil(7 / params.get("pageSize"))));
      return pageOf(rows, params).rows;
    });
    const view = await mountOn(backend, 'endpoint="@?pageNo={page}&pageSize={pageSize}"');
    expect([view.total, await exportedIds(view)]).to.eql([7, ids(rows)]);
  });

  it('says under paging="none" that a server has repeated itself', async () => {
    const view = await mountOn(
      serve(() => ({ rows: ROWS.slice(0, 10), total: 130 })),
      'endpoint="@" paging="none"',
    );
    expect([idsOf(view).length, partText(view, "state")]).to.satisfy(
      ([count, text]) => count === 10 && text.includes("only 10 of 130"),
    );
  });

  it("stays the whole data set where it is an array that holds all", async () => {
    const rows = ROWS.slice(0, 30);
    const whole = [
      () => reply(rows, { headers: { "x-wp-total": "30" } }),
      ({ params }) =>
        FOREIGN_APIS["PostgREST with no count and no offset in its address"].answer(rows, params),
    ];
    for (const handler of whole) {
      const view = await mountOn(serve(handler), 'endpoint="@" default-sort="-id"');
      expect([view.total, idsOf(view)[0]]).to.eql([30, 30]);
    }
  });

  it("is not kept for other searches where the server has searched", async () => {
    setAddress("search=Row+13");
    const backend = serve(({ params }) =>
      ROWS.filter(({ name }) => name.includes(params.get("search") ?? "")),
    );
    const view = await mountOn(backend, 'endpoint="@" url-state');
    await view.setQuery({ search: "" });
    expect(view.total).to.equal(130);
  });
});

describe("a server with a page size of its own", () => {
  for (const [size, page, range] of [
    [15, 3, "31–45"],
    [15, 9, "121–130"],
    [50, 2, "51–100"],
    [50, 3, "101–130"],
  ]) {
    it(`is followed by the pager: page ${page} at ${size} a page`, async () => {
      setAddress(`pageNo=${page}`);
      const backend = serve(({ params }) => (params.set("pageSize", size), pageOf(ROWS, params)));
      const view = await mountOn(backend, 'endpoint="@" url-state');
      expect([partText(view, "range"), String(idsOf(view)[0])]).to.eql([
        `${range} of 130`,
        range.split("–")[0],
      ]);
      expect(Boolean(control(`Page ${Math.ceil(130 / size)}`))).to.equal(true);
    });
  }

  it("is asked again at the right offset", async () => {
    setAddress("pageNo=3");
    const { attributes, answer } =
      FOREIGN_APIS["an API that caps its offsets at 15, with a header of its own"];
    const view = await mountOn(
      serve(({ params }) => answer(ROWS, params)),
      `${attributes} url-state`,
    );
    expect([partText(view, "range"), idsOf(view)[0]]).to.eql(["31–45 of 130", 31]);
  });
});

describe("the sort and the query as a server gets them", () => {
  const sortBoth = async (view) => {
    await GRID.sortBy(view, "id");
    await click("Rank", { root: view, holding: "Shift" });
    await view.refresh();
  };

  it("repeats {sort*} for each key, and gives that as queryString", async () => {
    const { attributes, answer } = FOREIGN_APIS["Spring Data"];
    const backend = serve(({ params }) => answer(ROWS, params));
    const view = await mountOn(backend, `${attributes} parameters='{"shop": 3}'`);
    await sortBoth(view);
    expect(view.queryString).to.equal("page=0&size=20&sort=id%2Casc&sort=rank%2Casc&shop=3");
    expect(backend.requests.at(-1).url).to.equal(`?${view.queryString}`);
  });

  it("keeps to one key with single-sort", async () => {
    const view = await mountOn(
      serve(({ params }) => pageOf(ROWS, params)),
      'endpoint="@" single-sort default-sort="-id,rank"',
    );
    expect(view.queryString).to.equal("pageNo=1&pageSize=20&sortField=id&sortOrder=DESC");
    await sortBoth(view);
    expect(view.query.sort).to.eql([{ field: "rank", order: "ASC" }]);
  });

  it("gives WoltLab's route one key, also an empty one", async () => {
    const backend = serve(({ params }) => {
      if (!params.has("sortField") || !params.has("sortOrder")) return reply({}, { status: 400 });
      return params.get("sortField").includes(",") ? reply({}, { status: 503 }) : pageOf(ROWS, params);
    });
    const view = await mountOn(backend, 'endpoint="@/core/grid-views/rows"');
    expect(view.total).to.equal(130);
    await sortBoth(view);
    expect(partText(view, "state")).to.equal(undefined);
  });
});

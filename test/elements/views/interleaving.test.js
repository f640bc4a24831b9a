// A user, other people and a slow network take turns at random.
import { expect } from "@open-wc/testing";
import { openMenuElement, provider } from "../../support/interactions.js";
import { seededRandom } from "../../support/random.js";
import { serveSlowBoards } from "../../support/slow-boards.js";
import { quickOrThorough } from "../../support/thorough.js";
import { captureErrors, control, deepAll, textOf, until } from "../../support/user.js";
import { GRID, LIST, mount } from "../../support/views.js";

const STEPS = 70;
const FIELDS = [{ field: "slug" }, { field: "stars" }, { field: "rank", sortable: true }];
const ITEMS = [
  'type="toggle" label="On" checked-if="isOn" enable-endpoint="@/{slug}/on" disable-endpoint="@/{slug}/off"',
  'type="toggle" label="Pinned" checked-if="isPinned" enable-endpoint="@/{slug}/pin" disable-endpoint="@/{slug}/unpin"',
  'label="Star" endpoint="@/{slug}/star"',
  'type="delete" confirm="none" endpoint="@/{slug}" method="DELETE" bulk-endpoint="@/bulk"',
];
const SETUPS = [
  { kind: GRID, attributes: "", hasIds: true },
  { kind: GRID, attributes: 'item-endpoint="@/{slug}" cache="60"', hasIds: true },
  { kind: LIST, attributes: 'paging="more"', hasIds: true },
  { kind: GRID, attributes: 'paging="scroll" style="height: 1000px"', hasIds: true },
  { kind: GRID, attributes: "", hasIds: false },
];

const shownRows = (view) => [...view.querySelector("tbody, ul").children];
const valuesIn = (row) => [...row.querySelectorAll(":scope > :is(td[data-field], span)")].map(textOf);
const slugOf = (row) => valuesIn(row)[0];
const switchesOf = (row) => [...row.querySelectorAll("[role=switch]")];

async function play(seed, { kind, attributes, hasIds }) {
  const { below, pick } = seededRandom(seed);
  const server = serveSlowBoards({ hasIds });
  const markup = kind.markup(
    `endpoint="@" page-size="5" interactions="actions" bulk-interactions="actions" ${attributes}`,
    FIELDS,
  );
  const view = await mount(
    (provider(...ITEMS) + markup).replaceAll("@", server.url),
    { parameters: { board: "a" } },
    { wait: false },
  );
  /** What the user has asked for, going by the screen. */
  const asked = [];
  const ticked = new Set();
  let bulkChange;
  const log = [];

  async function drain() {
    for (let held; (held = await server.held()).length > 0;) await server.advance(pick(held));
  }

  async function choose(button, label) {
    button.click();
    const menu = await until(openMenuElement);
    control(label, menu).click();
  }

  const question = () => deepAll("woltlab-core-dialog[open]")[0];
  /** Confirms the question that comes when some of the selected rows are out of sight. */
  function agree() {
    if (!question()) return;
    // It also comes, and counts them, when rows were ticked after the action was chosen.
    asked.push(...[...ticked].map((slug) => `${bulkChange} ${slug}`));
    deepAll("button.primary, button.danger", question()).at(-1).click();
  }

  const onRow = (act) => () => {
    const row = pick(shownRows(view));
    return row && act(row, slugOf(row));
  };
  const byOthers = (write) => () => {
    write(view.parameters.board);
    void view.refresh();
  };
  const bulk = (label, change) => async () => {
    const button = control("Bulk actions", view);
    if (!button) return;
    bulkChange = change;
    asked.push(...[...ticked].map((slug) => `${change} ${slug}`));
    await choose(button, label);
  };
  const inMenu = (label, change) =>
    onRow((row, slug) => {
      asked.push(`${change} ${slug}`);
      return choose(control("Actions", row), label);
    });

  const moves = {
    sort: () => void view.setQuery({ sort: [{ field: "rank", order: pick(["ASC", "DESC"]) }] }),
    page: () => void view.setQuery({ page: 1 + below(3) }),
    search: () => void view.setQuery({ search: pick(["", "", "1"]) }),
    board() {
      view.parameters = { board: view.parameters.board === "a" ? "b" : "a" };
      ticked.clear();
    },
    toggle: onRow((row, slug) => {
      for (const index of pick([[0], [1], [0, 1]])) {
        const toggle = switchesOf(row)[index];
        asked.push(
          `${
            [
              ["on", "off"],
              ["pin", "unpin"],
            ][index][Number(toggle.ariaChecked === "true")]
          } ${slug}`,
        );
        toggle.click();
      }
    }),
    star: inMenu("Star", "star"),
    delete: inMenu("Delete", "delete"),
    tick: onRow((row, slug) => {
      const box = row.querySelector("[type=checkbox]");
      box?.click();
      ticked[box?.checked ? "add" : "delete"](slug);
    }),
    bulkStar: bulk("Star", "star"),
    bulkDelete: bulk("Delete", "delete"),
    othersInsert: byOthers(server.insert),
    othersDelete: byOthers(
      (board) => server.boards[board].length > 3 && server.remove(pick(server.boards[board]).slug),
    ),
    othersSwitch: byOthers((board) =>
      Object.assign(pick(server.boards[board]) ?? {}, { isOn: below(2) === 1 }),
    ),
    async network() {
      for (let turns = 1 + below(4), held; turns > 0 && (held = await server.held()).length > 0; turns--)
        await server.advance(pick(held));
    },
  };
  const names = [...Object.keys(moves), "toggle", "toggle", "tick", ...Array(10).fill("network")];

  const onScreen = () =>
    shownRows(view).map((row) =>
      [...valuesIn(row).slice(0, 2), ...switchesOf(row).map(({ ariaChecked }) => ariaChecked)].join(),
    );
  function onServer() {
    const { page, pageSize, search, sort } = view.query;
    const rows = server.matching(view.parameters.board, search, sort[0]?.field, sort[0]?.order);
    const [from, to] = {
      pages: [(page - 1) * pageSize, page * pageSize],
      more: [0, page * pageSize],
      scroll: [],
    }[view.paging];
    return rows
      .slice(from, to)
      .map(({ slug, stars, isOn, isPinned }) => [slug, stars, isOn, isPinned].join());
  }

  async function expectQuiet() {
    const isQuiet = async () => {
      await drain();
      agree();
      const isBusy = question() || control("Stop", view);
      return !isBusy && String(onScreen()) === String(onServer()) && (await server.held()).length === 0;
    };
    await until(isQuiet).catch(() => undefined);
    expect(onScreen(), `after ${log.join(" ")}`).to.eql(onServer());
  }

  await expectQuiet();
  for (let step = 1; step <= STEPS; step++) {
    log.push(pick(names));
    await moves[log.at(-1)]();
    await server.held();
    agree();
    const slugs = shownRows(view).map(slugOf);
    const strangers = slugs.filter((slug) => slug[0] !== view.parameters.board);
    expect(strangers, `rows of the other board after ${log.join(" ")}`).to.eql([]);
    if (view.paging === "pages") expect(slugs, `after ${log.join(" ")}`).to.eql([...new Set(slugs)]);
    if (step % 14 === 0) await expectQuiet();
  }

  const unasked = server.writes.filter(
    (write) => !(asked.includes(write) && asked.splice(asked.indexOf(write), 1)),
  );
  expect(unasked, "writes that the user did not ask for").to.eql([]);
  expect(server.writes.length, "writes in all").to.be.above(0);
}

describe("a view among late replies and other people's writes", () => {
  for (let seed = 1; seed <= quickOrThorough(2, 10); seed++) {
    const setup = SETUPS[seed % SETUPS.length];
    it(`writes only to chosen rows and ends as the server is: ${setup.kind.tag} ${setup.attributes}${setup.hasIds ? "" : "without ids"}, seed ${seed}`, async function () {
      this.timeout(240_000);
      captureErrors();
      await play(seed, setup);
    });
  }
});

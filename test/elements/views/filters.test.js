import { expect } from "@open-wc/testing";
import { html, registerFilter } from "suite-elements";
import { reply, serve } from "../../support/backend.js";
import {
  captureErrors,
  click,
  control,
  deepAll,
  fill,
  findControl,
  focused,
  nameOf,
  press,
  textOf,
  type,
  until,
} from "../../support/user.js";
import {
  chipsOf,
  CITIES,
  idsOf,
  loadedAfter,
  mount,
  partOf,
  setAddress,
  VIEWS,
} from "../../support/views.js";

const TREE = `<option value="1">Home</option><option value="2" data-parent="1">Kitchen</option>
  <option value="3" data-parent="2">Coffee</option><option value="4">Office</option>`;

async function openPanel(name = "Filter") {
  await click(name);
  await until(() => focused().getRootNode().host?.matches("[part=filter-panel]"));
}

async function choose(name, label) {
  const select = await findControl(name);
  select.focus();
  await type(label);
}

function setDate(name, value) {
  Object.assign(control(name), { value }).dispatchEvent(new Event("input", { bubbles: true }));
}

for (const { tag, markup } of VIEWS) {
  /** A view of rows that have one value each, and ids from 1. */
  const mountValues = (filter, values, options = {}, wrap = (inner) => inner) =>
    mount(wrap(markup("", [{ field: "value", label: "Value", filter, ...options }])), {
      rows: values.map((value, index) => ({ id: index + 1, value })),
    });
  const matching = async (view, value) => (await view.setQuery({ filters: { value } }), idsOf(view));
  const apply = (view) => loadedAfter(view, () => click("Apply"));

  describe(`${tag}: what filters match`, () => {
    it("numeric: zero is a bound, and an open side is open", async () => {
      const view = await mountValues("numeric", [-6, -5, "0", 0.5, 5, null]);
      expect(await matching(view, "-5;0")).to.eql([2, 3]);
      expect(await matching(view, ";5")).to.eql([1, 2, 3, 4, 5]);
      expect(await matching(view, "0;")).to.eql([3, 4, 5]);
    });

    it("boolean: false is a value", async () => {
      const view = await mountValues("boolean", [true, 1, "1", false, 0, "0", "False", null]);
      expect(await matching(view, "1")).to.eql([1, 2, 3]);
      expect(await matching(view, "0")).to.eql([4, 5, 6, 7, 8]);
      expect(chipsOf(view)).to.eql(["Value: No"]);
    });

    it("category: exact, or with its subtree", async () => {
      expect(await matching(await mountValues("category", [1, 2, 3, 4], { children: TREE }), "1")).to.eql([
        1,
      ]);
      const view = await mountValues("category", [1, 2, 3, 4], { children: TREE, descendants: true });
      expect(await matching(view, "1")).to.eql([1, 2, 3]);
    });

    it("category: with descendants, the subtree that an endpoint gives", async () => {
      const { url } = serve(() => [{ value: 1 }, { value: 2, parent: 1 }, { value: 3 }]);
      const view = await mountValues("category", [1, 2, 3], { "options-endpoint": url, descendants: true });
      expect(await matching(view, "1")).to.eql([1, 2]);
    });

    it("i18n-text: the stored value or its translation", async () => {
      const wrap = (inner) =>
        `<suite-config phrases='{"group.admin": "Höhere Leitung"}'>${inner}</suite-config>`;
      const view = await mountValues("i18n-text", ["group.admin", "Leiter", "Guest"], {}, wrap);
      expect(await matching(view, "leit")).to.eql([1, 2]);
    });

    it("ip-address: any spelling of a whole address, or a part", async () => {
      const view = await mountValues("ip-address", [
        "::ffff:c000:201",
        "192.0.2.1",
        "192.0.2.10",
        "2001:db8::1",
        null,
      ]);
      expect(await matching(view, "192.0.2.1")).to.eql([1, 2]);
      expect(await matching(view, "192.0")).to.eql([1, 2, 3]);
      expect(await matching(view, "2001:DB8:0:0:0:0:0:1")).to.eql([4]);
    });

    it("object-id, select and user: ids compare as strings, also in lists", async () => {
      for (const filter of ["object-id", "select", "user"]) {
        const view = await mountValues(filter, [1, "1", 11, [2, 1], 2]);
        expect(await matching(view, "1")).to.eql([1, 2, 4]);
        expect(await matching(view, ["11", "2"])).to.eql([3, 4, 5]);
      }
    });

    it("time: days are the user's, and a date stays on its day", async () => {
      const values = [
        "2025-12-12",
        "2025-12-11T11:30:00Z",
        Date.UTC(2025, 11, 12, 11, 30) / 1000,
        "2025-12-13",
        0,
      ];
      const view = await mountValues(
        "time",
        values,
        {},
        (inner) => `<suite-config time-zone="Pacific/Auckland">${inner}</suite-config>`,
      );
      expect(await matching(view, "2025-12-12;2025-12-12")).to.eql([1, 2]);
      expect(await matching(view, "2025-12-13T00:00:00+13:00;")).to.eql([3, 4]);
      expect(chipsOf(view)).to.eql(["Value: from Dec 13, 2025"]);
    });
  });

  describe(`${tag}: the filter panel`, () => {
    it("applies several filters by keyboard, and removes each by its chip", async () => {
      const view = await mount(markup(""), { rows: CITIES });
      control("Filter").focus();
      await press("Enter");
      await until(() => nameOf(focused()) === "City");
      await type("e");
      await press("Tab");
      await type("DE");
      await press("Tab");
      await type("300,000");
      await loadedAfter(view, () => press("Enter"));
      expect(idsOf(view)).to.eql([5]);
      expect(chipsOf(view)).to.eql(["Country: DE", "City: e", "Population: ≥ 300,000"]);
      expect(nameOf(focused())).to.equal("Filter");

      await loadedAfter(view, () => click("Remove Population: ≥ 300,000"));
      expect(idsOf(view)).to.eql([2, 5]);
      await loadedAfter(view, () => click("Clear all"));
      expect([view.query.filters, nameOf(focused())]).to.eql([{}, "Filter"]);
    });

    it("drops what was typed on Escape, and shows the active values when opened", async () => {
      const view = await mount(markup(""), { rows: CITIES });
      await view.setQuery({ filters: { name: "bern", population: "1000.5;" } });
      await openPanel();
      await fill("City", "other", partOf(view, "filter-panel"));
      await press("Escape");
      expect([partOf(view, "filter-panel"), nameOf(focused())]).to.eql([undefined, "Filter"]);
      await openPanel();
      expect([control("City", partOf(view, "filter-panel")).value, control("Population: From").value]).to.eql(
        ["bern", "1,000.5"],
      );
      await loadedAfter(view, () => click("Reset"));
      expect(view.total).to.equal(5);
    });

    it("opens again after the view was moved while it was open", async () => {
      const view = await mountValues("text", ["a"]);
      await openPanel();
      view.parentNode.append(view);
      await until(() => control("Filter").ariaExpanded === "false");
      await openPanel();
    });

    it('reads 1.234,5 under lang="de"', async () => {
      const view = await mount(markup('lang="de"'), { rows: CITIES });
      await openPanel("Filtern");
      await fill("Population: Von", "1.234,5");
      await loadedAfter(view, () => click("Anwenden"));
      expect(view.query.filters).to.eql({ population: "1234.5;" });
      expect(chipsOf(view)).to.eql(["Population: ≥ 1.234,5"]);
    });

    it("explains a bad or reversed range at its field, and keeps the panel open", async () => {
      const view = await mount(markup(""), { rows: CITIES });
      await openPanel();
      for (const [from, message] of [
        ["lots", "Enter a number"],
        ["9", "The start lies after the end"],
      ]) {
        await fill("Population: To", "5");
        await fill("Population: From", from);
        await click("Apply");
        await until(() => deepAll("[role=alert]", view).some((alert) => textOf(alert).includes(message)));
        expect([nameOf(focused()), focused().ariaInvalid]).to.eql(["Population: From", "true"]);
      }
      expect(view.query.filters).to.eql({});
    });

    it("writes dates and times with the offset of the user's zone on that day", async () => {
      const view = await mountValues(
        "time",
        [],
        {},
        (inner) => `<suite-config time-zone="Europe/Berlin">${inner}</suite-config>`,
      );
      await openPanel();
      setDate("Value: From", "2025-01-31");
      setDate("Value: From, time", "13:00");
      setDate("Value: To", "2025-07-01");
      await apply(view);
      expect(view.query.filters.value).to.equal("2025-01-31T13:00:00+01:00;2025-07-01T23:59:59+02:00");
      expect(chipsOf(view)).to.eql(["Value: Jan 31, 2025, 1:00 PM – Jul 1, 2025"]);
      await openPanel();
      expect(["Value: From, time", "Value: To", "Value: To, time"].map((name) => control(name).value)).to.eql(
        ["13:00", "2025-07-01", ""],
      );
    });

    it("offers three states for a boolean", async () => {
      const view = await mountValues("boolean", [1, 0]);
      await openPanel();
      await choose("Value", "No");
      await apply(view);
      expect(idsOf(view)).to.eql([2]);
    });

    it("shows categories as a tree, with several choices", async () => {
      const view = await mountValues("category", [1, 2, 3, 4], { children: TREE, multiple: true });
      await openPanel();
      expect(control("Kitchen").closest("li").contains(control("Coffee"))).to.equal(true);
      await click("Coffee");
      await click("Office");
      await apply(view);
      expect([idsOf(view), chipsOf(view)]).to.eql([[3, 4], ["Value: Coffee, Office"]]);
    });

    describe("with an options endpoint", () => {
      const users = Array.from({ length: 50_000 }, (_, index) => ({
        value: index + 1,
        label: `user-${index + 1}`,
      }));
      const serveUsers = () =>
        serve(({ params }) =>
          params.has("search")
            ? users.filter(({ label }) => label.includes(params.get("search"))).slice(0, 20)
            : params.getAll("ids[]").map((id) => users[id - 1]),
        );
      const userFilter = (url) =>
        `<view-filter field="id" label="User" type="user" options-endpoint="${url}"></view-filter>`;

      it("completes among 50,000 users by keyboard", async () => {
        const view = await mount(markup("", [{ field: "name" }], userFilter(serveUsers().url)), {
          rows: [{ id: 49_990 }, { id: 7 }],
        });
        await openPanel();
        await type("user-4999");
        await findControl("user-49990");
        await press("Escape");
        expect(partOf(view, "filter-panel")).to.exist;
        await press("ArrowDown");
        await findControl("user-49990");
        await press("ArrowDown", "Enter");
        await loadedAfter(view, () => press("Enter"));
        expect([idsOf(view), chipsOf(view)]).to.eql([[49_990], ["User: user-49990"]]);
      });

      it("does not drop text that names no choice", async () => {
        const view = await mount(markup("", [{ field: "name" }], userFilter(serveUsers().url)), {
          rows: CITIES,
        });
        await openPanel();
        await type("nobody");
        await click("Apply");
        await until(() =>
          deepAll("[role=alert]", view).some((alert) => textOf(alert).includes("Choose a suggestion")),
        );
      });

      it("has a chip's label after a reload, though no row matches", async () => {
        setAddress("filters[id]=41234");
        const view = await mount(markup("url-state", [{ field: "name" }], userFilter(serveUsers().url)), {
          rows: CITIES,
        });
        await until(() => chipsOf(view)[0] !== "User: 41234");
        expect(chipsOf(view)).to.eql(["User: user-41234"]);
      });

      it("still shows rows when the labels fail", async () => {
        const errors = captureErrors();
        setAddress("filters[id]=4");
        const backend = serve(() => reply({}, { status: 500 }));
        const view = await mount(markup("url-state", [{ field: "name" }], userFilter(backend.url)), {
          rows: CITIES,
        });
        expect([idsOf(view), chipsOf(view)]).to.eql([[4], ["User: 4"]]);
        expect(await until(() => errors[0])).to.include('no labels for "id"');
      });
    });

    it("has a chip's label from label-field after a reload", async () => {
      setAddress("filters[population]=55620&filters[name]=none");
      const fields = [
        { field: "name", filter: "text" },
        { field: "population", filter: "user", "label-field": "name" },
      ];
      const view = await mount(markup("url-state", fields), { rows: CITIES });
      expect(chipsOf(view)).to.eql(["name: none", "population: Évora"]);
    });

    it("takes a registered filter with its own control, check and chip", async () => {
      registerFilter("multiple-of", {
        matches: (value, divisor) => value % divisor === 0,
        validate: (divisor) => (divisor > 0 ? undefined : "Use a positive number."),
        describe: (divisor) => `every ${divisor}.`,
        renderControl: (value, setValue) =>
          html`<input
            aria-label="Divisor"
            .value=${value}
            @input=${(event) => setValue(event.target.value)}
          />`,
      });
      const view = await mountValues("multiple-of", [3, 4, 6]);
      await openPanel();
      await fill("Divisor", "0");
      await click("Apply");
      await until(() =>
        deepAll("[role=alert]", view).some((alert) => textOf(alert) === "Use a positive number."),
      );
      await fill("Divisor", "3");
      await apply(view);
      expect([idsOf(view), chipsOf(view)]).to.eql([[1, 3], ["Value: every 3."]]);
    });

    it("reports an unknown filter once, and keeps the rest working", async () => {
      const errors = captureErrors();
      const view = await mountValues("fuzzy", [1, 2]);
      await view.refresh();
      expect(idsOf(view)).to.eql([1, 2]);
      expect(errors).to.have.length(1);
      expect(errors[0]).to.include(`<${tag}>`).and.include('"fuzzy"').and.include("registerFilter");
    });
  });
}

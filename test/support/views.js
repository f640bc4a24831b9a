// Mounts each kind of view from one description, so that one suite of tests serves them all.
import { fixture, oneEvent } from "@open-wc/testing";
import "suite-elements/grid-view";
import "suite-elements/list-view";
import { quickOrThorough } from "./thorough.js";
import { click, control, deepAll, textOf } from "./user.js";

export const CITIES = [
  { id: 1, name: "Zürich", country: "CH", population: 341730 },
  { id: 2, name: "aachen", country: "DE", population: 265208 },
  { id: 3, name: "Évora", country: "PT", population: 55620 },
  { id: 4, name: "Bern", country: "CH", population: 121631 },
  { id: 5, name: "Dresden", country: "DE", population: 486854 },
];

export const CITY_FIELDS = [
  { field: "name", label: "City", sortable: true, filter: "text" },
  { field: "country", label: "Country", sortable: true, filter: "select" },
  { field: "population", label: "Population", sortable: true, filter: "numeric" },
];

export const numbered = (count) =>
  Array.from({ length: count }, (_, index) => ({ id: index + 1, name: `Row ${index + 1}` }));

/** Answers as a server with these rows would, for paging and `search`. */
export function pageOf(rows, params) {
  const size = Number(params.get("pageSize"));
  const start = (Number(params.get("pageNo")) - 1) * size;
  const matching = rows.filter(({ name }) => name.includes(params.get("search") ?? ""));
  return { rows: matching.slice(start, start + size), total: matching.length };
}

function tag(name, { children = "", ...attributes }) {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name} ${given.map(([key, value]) => `${key}="${value === true ? "" : value}"`).join(" ")}>${children}</${name}>`;
}

/** Resolves when the view has drawn its rows, or an error. */
export const loaded = (view) => Promise.race([oneEvent(view, "view-load"), oneEvent(view, "view-error")]);

/** Puts markup on the page, sets properties on the view in it, and waits for its first load. */
export async function mount(markup, properties = {}, { wait = true } = {}) {
  const wrapper = await fixture("<div></div>");
  wrapper.innerHTML = markup;
  const view = Object.assign(wrapper.querySelector("grid-view, list-view"), properties);
  if (wait) await loaded(view);
  return view;
}

export const GRID = {
  tag: "grid-view",
  markup: (attributes, fields = CITY_FIELDS, extra = "") =>
    `<grid-view label="Cities" ${attributes}>${fields.map((field) => tag("grid-column", field)).join("")}${extra}</grid-view>`,
  sortBy: (view, label) => click(label, { root: view.querySelector("thead") }),
};

function listParts({ field, label, sortable, filter, "sort-by": sortBy, ...options }) {
  const sortField = sortable ? tag("view-sort-field", { field, label, "sort-by": sortBy }) : "";
  return sortField + (filter ? tag("view-filter", { field, label, type: filter, ...options }) : "");
}

export const LIST = {
  tag: "list-view",
  markup: (attributes, fields = CITY_FIELDS, extra = "") =>
    `<list-view label="Cities" ${attributes}>${fields.map(listParts).join("")}${extra}
      <template>${fields.map(({ field }) => `<span>{${field}}</span>`).join(" ")}</template></list-view>`,
  sortBy(view, label) {
    const select = control("Sort by", view);
    select.selectedIndex = [...select.options].findIndex((option) => option.text === label);
    select.dispatchEvent(new Event("change"));
  },
};

/** Both share one engine, so the sample is the grid. */
export const VIEWS = quickOrThorough([GRID], [GRID, LIST]);

export const rowsOf = (view) => [...view.querySelectorAll("[data-object-id]:not([hidden])")];
export const rowOf = (view, id) => view.querySelector(`[data-object-id="${id}"]`);
export const idsOf = (view) => rowsOf(view).map((row) => Number(row.dataset.objectId));
export const partOf = (view, name) =>
  deepAll(`[part~="${name}"]`, view).find((part) => part.checkVisibility());
export const partText = (view, name) => (partOf(view, name) ? textOf(partOf(view, name)) : undefined);
export const chipsOf = (view) => deepAll('[part~="chip"]', view).map(textOf);
export const cellTexts = (view, field) => [...view.querySelectorAll(`td[data-field="${field}"]`)].map(textOf);

/** Runs an action, and waits for the load that it causes. */
export async function loadedAfter(view, action) {
  const done = loaded(view);
  await action();
  await done;
}

/** Sets the page's query string, keeping what the test runner needs there. Each test starts clean. */
export function setAddress(query = "") {
  history.replaceState(null, "", `${startAddress}${query && "&"}${query}`);
}

const startAddress = location.href;
export const addressQuery = () => decodeURIComponent(location.href.slice(startAddress.length + 1));
globalThis.afterEach(() => setAddress());

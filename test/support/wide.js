// A grid with more columns than it draws.
import { expect, nextFrame } from "@open-wc/testing";
import { textOf, until } from "./user.js";
import { mount, partOf, rowsOf } from "./views.js";

/** The texts differ in length from column to column. */
export const valueOf = (id, column) => `${id}.${column}${" wide".repeat((column * 7) % 11 > 7 ? 5 : 0)}`;

export const wideRows = (count, columns) =>
  Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    ...Object.fromEntries(Array.from({ length: columns }, (_, one) => [`c${one}`, valueOf(index + 1, one)])),
  }));

/** `more` gives a column further properties, by its index. */
export function mountWide({ attributes = "", count = 100, more = () => ({}), rows, inside = "" } = {}) {
  const columns = Array.from({ length: count }, (_, index) => ({
    field: `c${index}`,
    label: `C${index}`,
    sortable: true,
    ...more(index),
  }));
  return mount(
    `<grid-view label="Wide" paging="scroll" style="width: 700px; height: 360px" ${attributes}>${inside}</grid-view>`,
    { columns, rows: rows ?? wideRows(200, count) },
  );
}

export const headerOf = (view) => view.querySelector("thead tr");
export const columnOf = (cell) => Number(cell.dataset.field.slice(1));
export const drawnColumns = (row) => [...row.querySelectorAll(":scope > [data-field]")].map(columnOf);
export const cellIn = (row, column) => row.querySelector(`:scope > [data-field="c${column}"]`);

export function isInSight(view, cell) {
  const [box, { left, right }] = [partOf(view, "body"), cell].map((one) => one.getBoundingClientRect());
  return right > box.left + 1 && left < box.right - 1;
}

export const columnsInSight = (view) =>
  [...headerOf(view).querySelectorAll("[data-field]")].filter((cell) => isInSight(view, cell)).map(columnOf);

const hasGapInSight = (view) =>
  [...view.querySelectorAll("thead [aria-hidden]:is(td)")].some((gap) => isInSight(view, gap));

/** Scrolls to a distance from the first column, and waits until columns fill the view. */
export async function scrollAcross(view, distance) {
  const box = partOf(view, "body");
  box.scrollLeft = view.matches(":dir(rtl)") ? -distance : distance;
  await nextFrame();
  await until(() => !view.isUpdatePending && !(view.isConnected && hasGapInSight(view)));
}

/** Each drawn cell has its own value, and stands under its heading. */
export function expectAligned(view, valueIn = valueOf) {
  const header = headerOf(view);
  const leftOf = (cell) => Math.round(cell.getBoundingClientRect().left);
  const headings = drawnColumns(header).map((column) => [column, cellIn(header, column)]);
  for (const row of rowsOf(view)) {
    const cells = [...row.querySelectorAll(":scope > [data-field]")];
    expect(cells.map((cell) => [textOf(cell), leftOf(cell), cell.ariaColIndex]).join()).to.equal(
      headings
        .map(([column, cell]) => [valueIn(row.dataset.objectId, column), leftOf(cell), cell.ariaColIndex])
        .join(),
    );
  }
}

import { defineCustomElements } from "@revolist/revogrid/loader";
import { hasWords } from "./has-words.js";

await defineCustomElements();

export function mount(holder, rows, compareText) {
  const columns = ["name", "country", "population", "id"].map((prop) => ({
    prop,
    name: prop,
    size: 200,
    sortable: true,
    cellCompare: prop === "name" ? (_, a, b) => compareText(a.name, b.name) : (_, a, b) => a[prop] - b[prop],
  }));
  const grid = Object.assign(document.createElement("revo-grid"), { columns, source: rows, readonly: true });
  grid.style.height = "100%";
  holder.append(grid);

  // Hiding rows is what its own filters do, which see only one cell and wait for more typing.
  let total;
  function show(passes) {
    const hidden = {};
    total = 0;
    rows.forEach((row, index) => (passes(row) ? total++ : (hidden[index] = true)));
    grid.trimmedRows = hidden;
  }
  return {
    sort: (field, order) =>
      grid.updateColumnSorting(
        columns.find(({ prop }) => prop === field),
        order,
        false,
      ),
    filter: (text) => show(({ name }) => name.toLowerCase().includes(text)),
    search: (text) => show(hasWords(text)),
    total: () => total,
    jump: (index) => grid.scrollToRow(index),
    scroller: () => grid.querySelector("revogr-viewport-scroll.rgCol .vertical-inner"),
    header: () => grid.querySelector("revogr-viewport-scroll.rgCol revogr-header"),
  };
}

import "@vaadin/grid";
import { hasWords } from "./has-words.js";

// Its own sorting knows no collation, so it gets the rows sorted and filtered in the plainest way.
export function mount(holder, rows, compareText) {
  const columns = ["name", "country", "population", "id"].map(
    (path) => `<vaadin-grid-column path="${path}" width="200px" flex-grow="0"></vaadin-grid-column>`,
  );
  holder.innerHTML = `<vaadin-grid style="height: 100%">${columns.join("")}</vaadin-grid>`;
  const grid = Object.assign(holder.firstElementChild, { items: rows });
  let sorted = rows;
  const show = (text, passes) => (grid.items = text ? sorted.filter(passes) : sorted);
  return {
    sort(field, order) {
      const direction = order === "desc" ? -1 : 1;
      grid.items = sorted = rows.toSorted(
        field === "name"
          ? (a, b) => compareText(a.name, b.name) * direction
          : (a, b) => (a[field] - b[field]) * direction,
      );
    },
    filter: (text) => show(text, ({ name }) => name.toLowerCase().includes(text)),
    search: (text) => show(text, hasWords(text)),
    total: () => grid.items.length,
    jump: (index) => grid.scrollToIndex(index),
    scroller: () => grid.shadowRoot.querySelector("#table"),
    header: () => grid.shadowRoot.querySelector("#header"),
  };
}

import "suite-elements/grid-view";
import { COLUMNS } from "./table.js";

export function mount(holder, rows) {
  const columns = COLUMNS.map(
    ({ field, label }) => `<grid-column field="${field}" label="${label}" sortable></grid-column>`,
  );
  holder.innerHTML = `<grid-view paging="scroll" style="height: 100%">${columns.join("")}</grid-view>`;
  const grid = Object.assign(holder.lastElementChild, { rows });
  const box = () => grid.shadowRoot.querySelector("[part=body]");
  return {
    sort: (field, order) => grid.setQuery({ sort: [{ field, order: order.toUpperCase() }] }),
    scrollers: () => ({ across: box(), down: box() }),
    header: () => grid.querySelector("thead"),
  };
}

import "suite-elements/grid-view";

export function mount(holder, rows) {
  holder.innerHTML = `<style>[data-field] { width: 200px }</style>
    <grid-view paging="scroll" searchable style="height: 100%">
      <grid-column field="name" sortable filter="text"></grid-column>
      <grid-column field="country" sortable></grid-column>
      <grid-column field="population" sortable></grid-column>
      <grid-column field="id" sortable></grid-column>
    </grid-view>`;
  const grid = Object.assign(holder.lastElementChild, { rows });
  return {
    sort: (field, order) => grid.setQuery({ sort: [{ field, order: order.toUpperCase() }] }),
    filter: (text) => grid.setQuery({ filters: { name: text } }),
    search: (search) => grid.setQuery({ search }),
    total: () => grid.total,
    jump: (index) => grid.scrollToRow(index),
    scroller: () => grid.shadowRoot.querySelector("[part=body]"),
    header: () => grid.querySelector("thead"),
  };
}

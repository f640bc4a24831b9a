export { renderChips } from "./chips.js";
export { labelStoreOf } from "./label-store.js";
export { RowSearch } from "./row-search.js";
export { rowTestFor } from "./row-test.js";

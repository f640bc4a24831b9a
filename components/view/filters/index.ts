export { renderChips } from "./chips.js";
export { labelStoreOf } from "./label-store.js";
export { narrowRows } from "./narrow-rows.js";

import "../../interaction/index.js";

export { RowActions } from "./row-actions.js";

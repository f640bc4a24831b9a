import "../../interaction/index.js";

export { BulkMenu } from "../bulk/bulk-menu.js";
export { RowActions } from "./row-actions.js";

import "../../interaction/index.js";

export { BulkMenu } from "./bulk-menu.js";

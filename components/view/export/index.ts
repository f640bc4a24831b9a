import type { Engine } from "../engine.js";
import { ExportButton } from "./export-button.js";

export { exportCsv } from "./export-csv.js";

export function attach(engine: Engine): void {
  const button = new ExportButton(engine);
  engine.tools.push(() => button.render());
}

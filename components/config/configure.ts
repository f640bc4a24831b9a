import { checkConfig } from "../../core/check-config.js";
import { mergeConfig, type Config } from "../../core/settings.js";
import { notifyWatchers } from "./page-config.js";
import { pageConfig } from "./page-defaults.js";

/** Sets the page's defaults. Calls add up, and elements on the page follow at once. */
export function configure(config: Config): void {
  checkConfig(config);
  Object.assign(pageConfig, mergeConfig(pageConfig, config));
  notifyWatchers();
}

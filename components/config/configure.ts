import { checkConfig } from "../../core/check-config.js";
import { mergeConfig, type Config } from "../../core/settings.js";
import { fetchLanguage } from "./fetch-language.js";
import { notifyWatchers, settingsAt } from "./page-config.js";
import { pageConfig } from "./page-defaults.js";

/** Sets the page's defaults. Calls add up, and elements on the page follow at once. */
export function configure(config: Config): void {
  checkConfig(config);
  Object.assign(pageConfig, mergeConfig(pageConfig, config));
  // The page may ask a question or show a notice before it has any element.
  if (pageConfig.locales === "auto" && globalThis.document) void fetchLanguage(settingsAt());
  notifyWatchers();
}

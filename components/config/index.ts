import "./define.js";
import { SuiteConfig } from "./suite-config.js";

declare global {
  interface HTMLElementTagNameMap {
    "suite-config": SuiteConfig;
  }
}

export { SuiteConfig };
export { configure } from "./page-config.js";
export { clearStorage } from "./storage.js";
export { ApiError } from "../../core/http/api-error.js";
export type { Config, Phrases } from "../../core/settings.js";

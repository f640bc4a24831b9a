import type { Config } from "../../core/settings.js";

/** What `configure()` has set. It stands apart so that a cache can read it without loading any element. */
export const pageConfig: Config = {};

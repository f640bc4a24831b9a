import type { LoadedPage } from "../../../core/query/loaded-page.js";
import type { Query } from "../../../core/query/query.js";
import type { PageSource } from "./source.js";

/** Sends a request ahead, and answers the first `load` that asks for the same with it. */
export function withHeadStart(source: PageSource, query: Query, signal: AbortSignal): PageSource {
  let ahead: Promise<LoadedPage> | undefined = source.load(query, signal);
  ahead.catch(() => undefined);
  return {
    ...source,
    load(asked, ownSignal) {
      const page = JSON.stringify(asked) === JSON.stringify(query) ? ahead : undefined;
      ahead = undefined;
      return page ?? source.load(asked, ownSignal);
    },
  };
}

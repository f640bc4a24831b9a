import { lengthProblem } from "../../core/query/query-string.js";
import { QueryError } from "../../core/query/query.js";
import { admit, type AccessOptions, type Context } from "../context.js";
import { jsonHandler, jsonResponse, type Handler } from "../http.js";
import { asOptionSource } from "./option-sources.js";

const MAX_SUGGESTIONS = 20;
/** A category tree is fetched whole. */
const MAX_OPTIONS = 5000;

export interface Wanted {
  ids: string[];
  search?: string;
  /** It does not apply to `ids`. */
  limit: number;
}

/** Checks a request for options, and answers with what `find` gives. */
export function optionsHandler<Parameters, User>(
  access: AccessOptions<Parameters, User>,
  find: (context: Context<Parameters, User>, wanted: Wanted) => Promise<readonly { value?: unknown }[]>,
): Handler {
  const handler = jsonHandler(["GET", "HEAD"], async (request) => {
    const params = new URL(request.url).searchParams;
    const context = await admit(access, request, params);
    const ids = params.getAll("ids[]");
    const search = params.get("search")?.trim();
    for (const [name, input] of Object.entries({ ids, search })) {
      const problem = lengthProblem(input ?? "");
      if (problem) throw new QueryError(name, problem);
    }
    if (ids.length > 0) return find(context, { ids, search, limit: MAX_OPTIONS });
    // One more shows whether these are all, so that the browser can say if they are not.
    const limit = search === undefined ? MAX_OPTIONS : MAX_SUGGESTIONS;
    const found = await find(context, { ids, search, limit: limit + 1 });
    const response = jsonResponse(found.slice(0, limit));
    if (found.length > limit) response.headers.set("Content-Range", `options 0-${limit - 1}/*`);
    return response;
  });
  return asOptionSource(handler, access, (context, ids) => find(context, { ids, limit: MAX_OPTIONS }));
}

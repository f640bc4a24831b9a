import type { Page } from "../../core/query/query.js";
import { admit } from "../context.js";
import { readHandler, type Handler } from "../http.js";
import { ViewDefinition, type ViewExtension, type ViewOptions } from "./view-definition.js";

/** The handler behind a view's `endpoint`. It answers `{rows, total}`. */
export interface View<Parameters = unknown, User = unknown> extends Handler {
  /** Adds a plugin's fields, joins or row changes, from the next request on. */
  extend(extension: ViewExtension<Parameters, User>): void;
}

export function createView<DB, Tables extends keyof DB, Selected, Parameters = unknown, User = undefined>(
  options: ViewOptions<DB, Tables, Selected, Parameters, User>,
): View<Parameters, User> {
  const definition = new ViewDefinition(options as unknown as ViewDefinition<Parameters, User>["options"]);

  async function load(request: Request): Promise<Page> {
    const params = new URL(request.url).searchParams;
    const context = await admit(options, request, params);
    const { query, errors } = definition.decode(params);
    if (errors[0]) throw errors[0];
    return definition.page(query, context);
  }

  return Object.assign(readHandler(load), {
    extend: (extension: ViewExtension<Parameters, User>) => definition.extend(extension),
  });
}

import { sql, type SqlBool } from "kysely";
import type { Query } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import type { Context } from "../context.js";
import { matchingIn, planOf } from "./plan.js";
import { refusingBadValues } from "./refused-values.js";
import type { ViewDefinition } from "./view-definition.js";

/** The rows that match, in no order and not yet presented: those with the given ids, or all except them. */
export function chosenRows<Parameters, User>(
  view: ViewDefinition<Parameters, User>,
  query: Query,
  context: Context<Parameters, User>,
  { ids, except, limit }: { ids: string[]; except: boolean; limit: number },
): Promise<{ rows: Row[]; countAll: () => Promise<number> }> {
  const { dialect, key, options } = view;
  return refusingBadValues(context, query.filters, async () => {
    const plan = await planOf(view, { ...query, sort: [] }, context);
    const isListed = key.condition(dialect, plan.key, ids);
    const chosen = matchingIn(plan).where(except ? sql<SqlBool>`NOT ${isListed}` : isListed);
    return {
      rows: await dialect.rows(chosen.limit(limit)),
      countAll: () => dialect.count(options.db, chosen),
    };
  });
}

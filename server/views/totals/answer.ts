// The reply to a request that asks for more than rows.
import { isNarrowed, type Page, type Query } from "../../../core/query/query.js";
import type { Context } from "../../context.js";
import { narrowed } from "../../sql/selects.js";
import type { ReadPage } from "../paging/read-page.js";
import { refusingBadValues } from "../refused-values.js";
import type { ViewDefinition } from "../view-definition.js";
import type { Asked } from "./asked.js";
import { facetsOf } from "./facets.js";
import { groupPage, openedConditions } from "./groups.js";
import { Reading } from "./reading.js";
import { summaryOf } from "./summaries.js";
import { treePage } from "./tree.js";

async function pageFor(reading: Reading, asked: Asked): Promise<Partial<Page & ReadPage>> {
  const { definition, query, context, conditions } = reading;
  const { levels, opened, summaries, parent } = asked;
  const isGrouped = levels.length > 0;
  const grouped = levels.flatMap(({ field }) => [field, definition.field(field)!.labelField ?? []].flat());

  if (parent !== undefined && summaries.size === 0) return treePage(reading, parent);

  // Each call names its own parameter if it refuses. `mapRows` runs for the first only.
  const first = isGrouped ? "view[groupBy]" : summaries.size > 0 ? "view[summary]" : "view[facets]";
  let select = await reading.rows(conditions, grouped, first);
  if (summaries.size > 0) select = await reading.rows(conditions, [...summaries.keys()], "view[summary]");
  select = narrowed(select, await openedConditions(reading, asked));
  if (opened.length < levels.length) return groupPage(reading, asked, select);

  const summary = await summaryOf(reading, asked, select);
  if (parent !== undefined) return { ...(await treePage(reading, parent)), summary };
  const { rows, ...page } = await reading.pageAmong(select, isGrouped || isNarrowed(query));
  return { rows: rows.length > 0 ? await definition.present(rows, context) : rows, ...page, summary };
}

export function answer<Parameters, User>(
  view: ViewDefinition<Parameters, User>,
  asked: Asked,
  query: Query,
  context: Context<Parameters, User>,
): Promise<Partial<Page & ReadPage>> {
  const definition = view as ViewDefinition<unknown, unknown>;
  return refusingBadValues(context, query.filters, async () => {
    const reading = await Reading.of(definition, query, context);
    const facets = await facetsOf(reading, asked.facets);
    return { ...(await pageFor(reading, asked)), facets };
  });
}

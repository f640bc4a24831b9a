import { COUNTINGS, type Place } from "../../../core/query/place.js";
import { QueryError } from "../../../core/query/query.js";

/** What a request knows from the pages before it. An empty parameter counts as none. */
export function readPlace(params: URLSearchParams): Place {
  function text(name: keyof Place): string | undefined {
    const [value, another] = params.getAll(`view[${name}]`);
    if (another !== undefined) throw new QueryError(`view[${name}]`, "takes one value");
    return value || undefined;
  }
  const [total, wanted = "exact"] = [text("total"), text("counting")];
  if (total && !/^\d{1,15}$/.test(total)) throw new QueryError("view[total]", "must be a whole number");
  const counting = COUNTINGS.find((known) => known === wanted);
  if (!counting) throw new QueryError("view[counting]", `must be one of ${COUNTINGS.join(", ")}`);
  return { cursor: text("cursor"), total: total ? Number(total) : undefined, counting };
}

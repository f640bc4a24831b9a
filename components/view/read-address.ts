import { decodeQuery } from "../../core/query/decode-query.js";
import type { Query } from "../../core/query/query.js";
import type { Engine } from "./engine.js";
import { sortName } from "./fields.js";

/** The nearest valid query to the one in the address bar. */
export function queryInAddress({ host, schema, state: { defaults } }: Engine): Query {
  const sortField = (name: string): string | undefined => {
    const field = schema.sortField(name) ?? defaults.sort.find((key) => key.field === name);
    return field && sortName(field);
  };
  return decodeQuery(new URLSearchParams(location.search), {
    defaults,
    prefix: host.urlPrefix ?? "",
    sortField,
    filterProblem: (id, value) => schema.filterProblem(id, value),
  }).query;
}

import { QueryError, type Query } from "../../core/query/query.js";
import { isRecord, messageOf, toList } from "../../core/values.js";
import type { Context } from "../context.js";

/** Whether PostgreSQL could not read a bound value as the type that the query needs there. */
export function isRefusedValue(error: unknown): boolean {
  return isRecord(error) && String(error.code).startsWith("22") && /\$\d/.test(String(error.where));
}

/**
 * The application's own `query` and filters may hand on a value that its column cannot hold, such as `abc` for an
 * integer. If the request brought that value, this is bad input, and no fault of the server.
 */
export async function refusingBadValues<Result>(
  { parameters }: Context,
  filters: Query["filters"],
  run: () => Promise<Result>,
): Promise<Result> {
  try {
    return await run();
  } catch (error) {
    if (!isRefusedValue(error)) throw error;
    const isQuoted = (value: unknown): boolean => messageOf(error).includes(`"${String(value)}"`);
    const inputs = [
      ...Object.entries(parameters as object),
      ...Object.entries(filters).map(([id, value]) => [`filters[${id}]`, value] as const),
    ];
    const [param] =
      inputs.find(([, value]) => toList(value).some(isQuoted)) ??
      inputs.find(([, value]) => toList(value).map(Number).some(isQuoted)) ??
      [];
    throw param ? new QueryError(param, "is not a value that its column can hold") : error;
  }
}

import { requestJson } from "../../../core/http/request.js";
import { resolveEndpoint, withParameters } from "../../../core/http/urls.js";
import { encodeParameters, encodeQuery } from "../../../core/query/query-string.js";
import type { Page } from "../../../core/query/query.js";
import { isRecord, toNumber } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import { checkRows, shapeOf, unexpectedReply, type PageSource } from "./source.js";

function checkPage(reply: unknown, origin: string): Page {
  const total = isRecord(reply) ? toNumber(reply.total) : undefined;
  if (!isRecord(reply) || total === undefined || total < 0) {
    throw unexpectedReply(`${origin} must be {rows, total}, but is ${shapeOf(reply)}.`);
  }
  return { rows: checkRows(reply.rows, "rows"), total };
}

async function localSource(engine: Engine, rows: unknown, origin: string): Promise<PageSource> {
  const { LocalSource } = await import("./local-source.js");
  return new LocalSource(engine, checkRows(rows, origin));
}

/** The view's source: the first that is set of `source`, `rows`, `endpoint` and `src`. */
export async function openSource(engine: Engine, signal: AbortSignal): Promise<PageSource> {
  const { source, rows, endpoint, src } = engine.host;
  const { parameters, settings } = engine;
  const addressOf = (route: string, params?: URLSearchParams): string =>
    withParameters(resolveEndpoint(settings, route), encodeParameters(parameters, params));

  if (source) {
    return {
      load: async (query, signal) =>
        checkPage(await source(query, { signal, parameters }), "The result of source()"),
    };
  }
  if (rows) return localSource(engine, rows, "rows");
  if (endpoint) {
    return {
      load: async (query, signal) =>
        checkPage(
          await requestJson(settings, addressOf(endpoint, encodeQuery(query)), { signal }),
          "The reply",
        ),
    };
  }
  if (src) return localSource(engine, await requestJson(settings, addressOf(src), { signal }), "The reply");
  return { load: () => Promise.resolve({ rows: [], total: 0 }) };
}

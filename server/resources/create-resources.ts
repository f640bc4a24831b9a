import { isRecord, toList } from "../../core/values.js";
import { allows, checkGuard, wrongOption } from "../hooks.js";
import { errorResponse, type Handler } from "../http.js";
import { looseName } from "../sql/names.js";
import { checkPlace, checkResourceOptions, refuseUnknown } from "./check-options.js";
import { createResource, type Resource } from "./create-resource.js";
import { lastPartOf } from "./fields.js";
import {
  DEFAULT_OPTIONS,
  FIELD_DEFAULTS,
  FIXED_OPTIONS,
  SHARED_GUARDS,
  type AnyGroupedOptions,
  type AnyGroupOptions,
  type GroupedOptions,
  type GroupOptions,
} from "./group-options.js";
import type { AnyResourceOptions } from "./options.js";
import { localeOf, refusal } from "./refusals.js";
import { basePathOf } from "./routes.js";
import { readTable } from "./table-fields.js";
import { Table } from "./table.js";

/** One handler for several resources. It answers all paths below its endpoint. */
export interface Resources<DB, User> extends Handler {
  /** Reads the table's key and columns, and serves it as a resource. */
  add<Tables extends keyof DB, Selected, Parameters = unknown>(
    table: string,
    options?: GroupedOptions<DB, Tables, Selected, Parameters, User>,
  ): Promise<Resource<Parameters, User>>;
}

type Guard = (...facts: never[]) => unknown;

/** A promise that was not awaited would count as an empty object, and so guard and hide nothing. */
function requireObject(name: string, value: unknown): void {
  if (!isRecord(value) || value instanceof Promise) throw wrongOption(name, "an object", value);
}

function checkShared(options: AnyGroupOptions | AnyGroupedOptions): void {
  const { fieldDefaults = {}, allColumns } = options;
  for (const name of SHARED_GUARDS) checkGuard(name, options[name]);
  requireObject("fieldDefaults", fieldDefaults);
  refuseUnknown("fieldDefaults", fieldDefaults, [...FIELD_DEFAULTS]);
  for (const [name, flag] of Object.entries({ ...fieldDefaults, allColumns }))
    if (typeof (flag ?? false) !== "boolean") throw wrongOption(name, "true or false", flag);
}

function both(name: string, shared?: Guard, own?: Guard): Guard | undefined {
  if (!shared || !own) return shared ?? own;
  return async (...facts) => allows(name, await shared(...facts)) && own(...facts);
}

async function optionsFor(
  group: AnyGroupOptions,
  table: string,
  own: AnyGroupedOptions,
): Promise<AnyResourceOptions> {
  requireObject(`The options of "${table}"`, own);
  requireObject("fields", own.fields ?? {});
  checkShared(own);
  for (const name of [...FIXED_OPTIONS, "table"])
    if (name in own)
      throw new TypeError(`add("${table}") cannot set ${name}. Use createResource() for that.`);
  const { path = table, fieldDefaults, allColumns, ...merged } = { ...group, ...own };
  if (typeof path !== "string" || /^\.{0,2}$|\//.test(path))
    throw wrongOption("path", 'one step of an address, such as "tracks"', path);
  // A filter would tell what is in the columns that the query leaves out.
  if (allColumns && own.query)
    throw new TypeError(`"${table}" has a query, so name its fields, and set allColumns: false.`);

  const options = {
    ...merged,
    ...Object.fromEntries(SHARED_GUARDS.map((name) => [name, both(name, group[name], own[name])])),
    table,
    endpoint: `${basePathOf(group.endpoint)}/${encodeURIComponent(path)}`,
    fields: own.fields ?? {},
  } as AnyResourceOptions;
  checkResourceOptions(options);
  const read = await readTable(new Table(group.db, table), { ...own, fieldDefaults, allColumns });
  return { ...options, ...read };
}

/** A query may select the columns that `fields` leaves out, as `selectAll()` does. */
function leaveOut(
  resource: Resource,
  { fields = {} }: AnyGroupedOptions,
  { idColumn, idField }: AnyResourceOptions,
): void {
  const leftOut = new Set(
    Object.keys(fields).flatMap((name) => (fields[name] === false ? looseName(name) : [])),
  );
  for (const name of toList(idField ?? idColumn)) leftOut.delete(looseName(lastPartOf(String(name))));
  if (leftOut.size === 0) return;
  const isSent = ([name]: [string, unknown]): boolean =>
    !leftOut.has(looseName(name)) || Boolean(fields[name]);
  resource.extend({
    mapRows: (rows) => rows.map((row) => Object.fromEntries(Object.entries(row).filter(isSent))),
    mapRowsOnlyAdds: true,
  });
}

export function createResources<DB, User = undefined>(given: GroupOptions<DB, User>): Resources<DB, User> {
  const group = given as unknown as AnyGroupOptions;
  const known = [...FIXED_OPTIONS, ...DEFAULT_OPTIONS, ...SHARED_GUARDS, "fieldDefaults", "allColumns"];
  refuseUnknown("createResources()", group, known);
  checkPlace(group);
  checkShared(group);
  const resources = new Map<string, Handler>();

  const handler: Handler = async (request) => {
    const path = `${new URL(request.url).pathname}/`;
    for (const [endpoint, resource] of resources)
      if (path.startsWith(`${endpoint}/`)) return resource(request);
    return errorResponse(refusal({ locale: localeOf(request) ?? group.locale ?? "en" }, "notFound"));
  };

  async function add(table: string, own: AnyGroupedOptions = {}): Promise<Resource> {
    const options = await optionsFor(group, table, own);
    if (resources.has(options.endpoint))
      throw new TypeError(`There is a resource at ${options.endpoint} already. Give this one a path.`);
    const resource = createResource(options);
    if (own.query) leaveOut(resource, own, options);
    resources.set(options.endpoint, resource);
    return resource;
  }

  return Object.assign(handler, { add }) as Resources<DB, User>;
}

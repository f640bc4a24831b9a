import { mayBeOnePage, unexpectedReply } from "../../../core/http/reply-shapes.js";
import { notJsonError, request } from "../../../core/http/request.js";
import { listPhrase } from "../../../core/phrases/index.js";
import { encodeParameters } from "../../../core/query/query-string.js";
import type { Option } from "../../../core/query/query.js";
import { isRecord, toText } from "../../../core/values.js";
import type { LabelledField } from "../../fields/declaration.js";
import { optionsAddress, type Asker, type FoundOptions, type Wanted } from "./asking.js";
import { optionsFromRecords } from "./from-records.js";

/** Keeps the address of a request for labels well within what servers accept. */
export const IDS_PER_REQUEST = 100;

/** The endpoints that have answered an element with records, though no attribute said that they would. */
const knownLists = new WeakMap<HTMLElement, Set<string>>();

function listsRecords({ host }: Asker, field: LabelledField): boolean {
  const endpoint = field.optionsEndpoint!;
  const isDeclared = field.optionsPath ?? field.optionValue ?? field.optionLabel;
  return Boolean(isDeclared || knownLists.get(host)?.has(endpoint)) || endpoint.includes("{");
}

const allHave = (json: unknown, key: string): boolean =>
  Array.isArray(json) && json.every((item) => isRecord(item) && key in item);

/** Asks a field's endpoint, be it one for options or any list of records. */
export async function askForOptions(
  asker: Asker,
  field: LabelledField,
  wanted: Wanted,
  signal: AbortSignal,
): Promise<FoundOptions> {
  const { host, settings } = asker;
  const endpoint = field.optionsEndpoint!;
  const fromRecords = (): Promise<FoundOptions> => optionsFromRecords(asker, field, wanted, signal);
  if (listsRecords(asker, field)) return fromRecords();

  const address = optionsAddress(asker, endpoint, encodeParameters({ ...wanted }));
  const reply = await request(settings, address, { signal });
  const { json } = reply;
  if (json === undefined) throw notJsonError(settings, reply);
  if (!allHave(json, "value")) {
    if (!allHave(isRecord(json) ? json.rows : json, "id"))
      throw unexpectedReply(
        `${endpoint} must answer [{value, label}]. For other records, set option-value and option-label.`,
      );
    knownLists.set(host, (knownLists.get(host) ?? new Set<string>()).add(endpoint));
    return fromRecords();
  }
  const given = json as Option[];
  const hasMore = mayBeOnePage(reply, given.length);
  if (hasMore && wanted.search === undefined) {
    // The kit has no further pages of options.
    if (reply.headers.get("Content-Range")?.startsWith("options "))
      throw new RangeError(listPhrase(settings, "filter.tooManyOptions", { count: given.length }));
    return fromRecords();
  }
  return {
    options: given.map((option) => ({ ...option, label: toText(option.label ?? option.value) })),
    hasMore,
  };
}

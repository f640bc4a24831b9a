import { ApiError } from "../../../../core/http/api-error.js";
import { choicePhrase } from "../../../../core/phrases/writing/index.js";
import type { Option } from "../../../../core/query/query.js";
import { isBlank, messageOf, toText, valueAt } from "../../../../core/values.js";
import { reportMistake } from "../../../base/mistakes.js";
import type { Suggestions } from "../../../picker/index.js";
import type * as Options from "../../../picker/options/index.js";
import type { Editing } from "../editor.js";
import { optionsCode } from "./late-code.js";
import { asTree, listedOf } from "./listed.js";

/** Where a field's choices come from, for the record as it is now. */
interface Source {
  /** With the record's values in it. Unset for listed options, and while `waitsFor` is set. */
  endpoint?: string;
  /** The first empty field that it depends on. */
  waitsFor?: string;
}

type Asking = Pick<Editing, "host" | "settings" | "parameters" | "field" | "record">;

/** `sourceOf` and `suggest` are for a picker, which is drawn only once this has come. */
const code = (): typeof Options => optionsCode.current!;

export function sourceOf({ field: { optionsEndpoint }, record }: Asking): Source {
  if (!optionsEndpoint) return {};
  const dependencies = code().dependenciesOf(optionsEndpoint);
  const waitsFor = dependencies.find((name) => isBlank(valueAt(record, name)));
  if (waitsFor) return { waitsFor };
  try {
    return { endpoint: code().endpointFor(optionsEndpoint, record) };
  } catch (error) {
    // A value such as ".." would lead to another address.
    if (!(error instanceof RangeError)) throw error;
    return { waitsFor: dependencies[0] };
  }
}

/** Rejects with a message for users. One for developers goes to the console. */
async function ask(
  editing: Asking,
  wanted: Options.Wanted,
  signal: AbortSignal,
): Promise<Options.FoundOptions> {
  const { host, settings, field } = editing;
  try {
    return await code().askForOptions(
      editing,
      { ...field, optionsEndpoint: sourceOf(editing).endpoint },
      wanted,
      signal,
    );
  } catch (error) {
    if (signal.aborted || (error instanceof ApiError && error.code !== "unexpected_reply")) throw error;
    reportMistake(host, `no choices for "${field.field}": ${messageOf(error)}`);
    throw new Error(choicePhrase(settings, "choice.failed"), { cause: error });
  }
}

export function suggest(
  editing: Editing,
  search: string,
  signal: AbortSignal,
): Suggestions | Promise<Suggestions> {
  if (editing.field.optionsEndpoint)
    return ask(editing, { search }, signal).then(({ options, hasMore }) => ({
      options: search ? code().bestFirst(options, search) : asTree(options),
      hasMore,
    }));
  const { options } = listedOf(editing);
  if (!search) return { options };
  return {
    options: code()
      .suggestAmong(options, search)
      .map(({ value, label }) => ({ value, label })),
  };
}

/** The endpoint's options for these ids. Those that it does not know are missing. */
export async function lookUp(
  editing: Asking,
  ids: string[],
  signal: AbortSignal,
): Promise<Map<string, Option>> {
  const { IDS_PER_REQUEST } = await optionsCode.load(editing.settings);
  const found = new Map<string, Option>();
  if (!sourceOf(editing).endpoint) return found;
  // An endpoint that ignores the ids may give all of them at the first time.
  for (let missing = ids; missing.length > 0;) {
    const { options } = await ask(editing, { ids: missing.slice(0, IDS_PER_REQUEST) }, signal);
    for (const option of options) found.set(toText(option.value), option);
    missing = missing.slice(IDS_PER_REQUEST).filter((id) => !found.has(id));
  }
  return found;
}

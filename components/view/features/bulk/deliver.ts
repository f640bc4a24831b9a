import { ApiError } from "../../../../core/http/api-error.js";
import { isRateLimit, waitingOutLimits } from "../../../../core/http/rate-limit.js";
import { request } from "../../../../core/http/request.js";
import { signInUrlOf } from "../../../../core/http/sign-in.js";
import { withParameters } from "../../../../core/http/urls.js";
import { viewPhrase } from "../../../../core/phrases/index.js";
import { DIGEST_PARAMETER } from "../../../../core/query/digest.js";
import { encodeQuery } from "../../../../core/query/query-string.js";
import type { Matching, Query } from "../../../../core/query/query.js";
import { isRecord, toError, toList, toNumber, toText, valueAt } from "../../../../core/values.js";
import { sendByForm } from "../../../interaction/run/perform.js";
import { changedFields, send, write, type Sent } from "../../../interaction/run/send.js";
import { mayExecute } from "../../../interaction/start.js";
import type { ViewContext } from "../../context.js";
import type { Failure, BulkOutcome, RowSubject } from "../../offers.js";
import { subjectOf } from "../../rows/subject.js";
import { addressOf } from "../../sources/address.js";
import { bulkFormOf } from "./bulk-actions.js";
import type { Job } from "./targets.js";

export async function oneByOne(
  { view, bar, action, signal }: Job,
  subjects: RowSubject[],
  reason?: string,
): Promise<BulkOutcome> {
  const { host, settings } = view;
  const outcome: BulkOutcome = { done: [], failed: [], left: [] };
  const total = subjects.length;
  let isHopeless = false;
  for (const [index, subject] of subjects.entries()) {
    // *Stop* lets the request that is on its way finish, since only its reply says what happened.
    if (signal.aborted || isHopeless || !mayExecute(host, action, subject.object)) {
      outcome.left.push(subject);
      continue;
    }
    bar.showProgress(viewPhrase(settings, "bulk.progress", { label: action.label, done: index + 1, total }), {
      share: index / total,
    });
    try {
      const attempt = (): Promise<Sent> => send(host, action, subject, reason);
      // A page's own function may have written something before it was refused.
      const sent = await (action.run ? attempt() : waitingOutLimits(signal, attempt));
      if (sent.isUnknown) (outcome.unknown ??= []).push(subject);
      else outcome.done.push({ subject, fields: changedFields(action, subject, sent) });
    } catch (error) {
      if (signal.aborted && error === signal.reason) outcome.left.push(subject);
      else outcome.failed.push({ subject, error: toError(error) });
      isHopeless = isRateLimit(error) || signInUrlOf(error) !== undefined;
    }
  }
  return outcome;
}

/** Sorts objects by the reply's `{failed: [{id, message}]}`. */
function outcomeOf({ reply, isUnknown }: Sent, subjects: RowSubject[], left: RowSubject[] = []): BulkOutcome {
  const known = new Map(subjects.map((subject) => [subject.id, subject]));
  const failed = toList(valueAt(reply, "failed"))
    .filter(isRecord)
    .map((entry): Failure => {
      const id = toText(entry.id);
      const subject = known.get(id) ?? { id, name: toText(entry.name), object: { id: entry.id } };
      known.delete(id);
      return { subject, error: new ApiError(toText(entry.message), { code: toText(entry.code) }) };
    });
  return {
    done: isUnknown ? [] : [...known.values()].map((subject) => ({ subject })),
    failed,
    left,
    unknown: isUnknown ? subjects : undefined,
  };
}

function post({ view, bar, action }: Job, url: string, body: object, reason?: string): Promise<Sent> {
  bar.showProgress(`${action.label}…`, { canStop: false });
  return write(
    view.settings,
    url,
    { method: "POST", json: { ...body, reason: reason || undefined } },
    (reply) => toList(valueAt(reply, "failed")).some(isRecord),
  );
}

/** One request, or one form, for all. Gives nothing if the user leaves the form. */
export async function allAtOnce(
  job: Job,
  all: RowSubject[],
  reason?: string,
): Promise<BulkOutcome | undefined> {
  const { view, action } = job;
  const isForm = action.type === "form-dialog";
  const subjects: RowSubject[] = [];
  const left: RowSubject[] = [];
  for (const subject of all) (mayExecute(view.host, action, subject.object) ? subjects : left).push(subject);
  if (subjects.length === 0) return undefined;

  const ids = subjects.map(({ id }) => id);
  const url = addressOf(view, bulkFormOf(action)!);
  const formUrl = (): string =>
    withParameters(url, new URLSearchParams(ids.map((id, index) => [`ids[${index}]`, id])));
  const sent = await (isForm
    ? sendByForm(view.host, formUrl(), action.label)
    : post(job, url, { ids }, reason));
  return sent && outcomeOf(sent, subjects, left);
}

/** A server's markup does not say what its endpoint offers, so that one is asked on the off chance. */
async function fetchDigest({ view, bar, signal }: Job, query: Query): Promise<string | undefined> {
  const { host, store, settings, layout } = view;
  const { endpoint = "self" } = host;
  const mayOffer = store.result?.offers?.includes("digest") ?? layout.frame.isAdopted;
  if (!mayOffer || host.source || endpoint === "self" || endpoint.includes("{")) return undefined;
  bar.showProgress(viewPhrase(settings, "selection.finding"));
  const params = encodeQuery({ ...query, page: 1 });
  params.set(DIGEST_PARAMETER, "1");
  const { json } = await waitingOutLimits(signal, () =>
    request(settings, addressOf(view, endpoint, params), { signal }),
  );
  return toText(valueAt(json, "digest")) || undefined;
}

/** A `bulk-endpoint` that takes "is not" for "is" would act on the opposite rows, so its view has to say that it will not. */
export function knowsModes({ queryState, store }: ViewContext): boolean {
  return !queryState.current.filterModes || Boolean(store.result?.offers?.includes("filterModes"));
}

/** What "all matching" stands for at this moment. The server finds the rows, and refuses if they are others by then. */
export async function describeMatching(job: Job): Promise<Matching> {
  const { view, selection } = job;
  const query = view.queryState.current;
  return {
    search: query.search,
    filters: query.filters,
    filterModes: query.filterModes,
    parameters: view.parameters,
    except: [...selection.matching!.except],
    expectedCount: selection.count,
    expectedDigest: await fetchDigest(job, query),
  };
}

export async function asQuery(
  job: Job,
  matching: Matching,
  reason?: string,
): Promise<BulkOutcome | undefined> {
  const { view, action, selection } = job;
  if (!mayExecute(view.host, action)) return undefined;
  const sent = await post(job, action.bulkEndpoint!, matching, reason);
  const seen = [...selection.chosen.values()].flatMap((row) => (row ? subjectOf(view, row) : []));
  const { failed, unknown } = outcomeOf(sent, seen);
  return {
    done: [],
    failed,
    left: [],
    unknown,
    count: toNumber(valueAt(sent.reply, "count")) ?? matching.expectedCount - failed.length,
  };
}

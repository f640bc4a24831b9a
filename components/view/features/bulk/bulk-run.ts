import { ApiError } from "../../../../core/http/api-error.js";
import { signInUrlOf } from "../../../../core/http/sign-in.js";
import { withChanges } from "../../../../core/loose-object.js";
import { interactionPhrase, viewPhrase } from "../../../../core/phrases/index.js";
import { labelText } from "../../../../core/phrases/translate.js";
import { toError, type Row } from "../../../../core/values.js";
import { emit } from "../../../base/events.js";
import { confirm, type Answer } from "../../../dialog/confirmation.js";
import { confirmationOf, describeObjects, describeSuccess } from "../../../interaction/run/wording.js";
import { reasonFor } from "../../../interaction/subject.js";
import { opensRecordForm } from "../../../interaction/to-action.js";
import type { Subject } from "../../../interaction/types.js";
import { openNotice } from "../../../notice/index.js";
import type { BulkOutcome, TaskReport } from "../../offers.js";
import { rowsOnPage } from "../../rows/subject.js";
import { expectScope, tooMany } from "../../sources/all-pages.js";
import { allAtOnce, asQuery, describeMatching, knowsModes, oneByOne } from "./deliver.js";
import { findTargets, type Job, type Targets } from "./targets.js";

/** A bulk form has the ids in its address, and servers refuse one of more than about 8 kB. */
const MAX_FORM_IDS = 300;

/** One question for all, with their number. An action that asks nothing still asks before it touches rows out of sight. */
async function ask(
  job: Job,
  count: number,
  notes: string[],
  isOutOfSight: boolean,
): Promise<Partial<Answer>> {
  const { view, action, bar, hasSelectionChanged } = job;
  const { host, settings } = view;
  bar.showProgress(undefined);
  await host.updateComplete;
  expectScope(view, job.scope);
  if (action.confirm === "none" && !isOutOfSight && !hasSelectionChanged) return { result: true };

  const confirmation = confirmationOf(host, action);
  const what = describeObjects(settings, count);
  const question = confirmation.kind
    ? viewPhrase(settings, `bulk.${confirmation.kind}`, { what })
    : interactionPhrase(settings, "outcome.question", { label: action.label, what });
  // A message with placeholders is about one object.
  const own = labelText(settings, action.confirmMessage ?? "");
  const answer = await confirm({
    ...confirmation,
    typedReason: job.reason,
    question,
    message: [own.includes("{") ? "" : own, ...notes].join(" ").trim(),
  });
  // The view may have turned to other rows while the question stood.
  if (answer.result) expectScope(view, job.scope);
  job.reason = answer.reason;
  return answer;
}

async function suitedTargets(job: Job): Promise<Targets> {
  const targets = await findTargets(job);
  if (targets.subjects.length === 0) throw new Error(viewPhrase(job.view.settings, "bulk.noneSuited"));
  return targets;
}

/** The form is the question here: it names the number, and has the notes. */
async function editAll(job: Job): Promise<BulkOutcome | undefined> {
  const { view, action, bar, signal } = job;
  const [{ subjects, notes }, editing] = await Promise.all([suitedTargets(job), job.loadEditing()]);
  bar.showProgress(undefined);
  await view.host.updateComplete;
  const onProgress = (done: number, total: number): void =>
    bar.showProgress(viewPhrase(view.settings, "bulk.progress", { label: action.label, done, total }), {
      share: done / total,
    });
  return editing.editMany(action, subjects, { notes, signal, onProgress });
}

/** Gives nothing if the user has thought better of it. */
async function carryOut(job: Job): Promise<BulkOutcome | undefined> {
  const { view, selection, action } = job;
  if (opensRecordForm(action)) return editAll(job);
  const isForm = action.type === "form-dialog" && !action.run;
  if (isForm && selection.count > MAX_FORM_IDS) throw tooMany(view, MAX_FORM_IDS);
  const isOneRequest = isForm || (action.bulkEndpoint && !action.run);
  // A server can check `available-if` for itself, but not a function of the page's.
  const isQuery =
    selection.matching &&
    isOneRequest &&
    action.bulkAll &&
    !isForm &&
    !action.isAvailable &&
    knowsModes(view) &&
    !view.store.allRows;
  if (isQuery) {
    const matching = await describeMatching(job);
    const notes = action.isConditional ? [viewPhrase(view.settings, "bulk.maybeUnsuited")] : [];
    const { result, reason } = await ask(job, matching.expectedCount, notes, true);
    return result ? asQuery(job, matching, reason) : undefined;
  }

  const { subjects, notes, isPartlyHidden } = await suitedTargets(job);
  const { result, reason } = await ask(
    job,
    subjects.length,
    notes,
    isPartlyHidden || (Boolean(selection.matching) && !isForm),
  );
  if (!result) return undefined;
  return isOneRequest ? allAtOnce(job, subjects, reason) : oneByOne(job, subjects, reason);
}

/** Asks the question again, since the selection may be another by then. */
function retryOf(job: Job): () => void {
  return () =>
    job.bar.run(async (signal) =>
      job.view.store.scope === job.scope ? runBulk({ ...job, hasSelectionChanged: true, signal }) : undefined,
    );
}

function afterSignIn(job: Job, signInUrl?: string): Partial<TaskReport> {
  return signInUrl ? { signInUrl, retry: retryOf(job) } : {};
}

/** Runs an action on the selection. What fails, or is not tried, stays selected. */
export async function runBulk(job: Job): Promise<TaskReport | undefined> {
  const { view, selection, action, signal } = job;
  const { host, settings } = view;
  const { name, label } = action;

  const selectedAtStart = new Set(selection.ids);
  let outcome: BulkOutcome | undefined;
  try {
    outcome = await carryOut(job);
  } catch (thrown) {
    if (signal.aborted) return undefined;
    const error = toError(thrown);
    emit(host, "interaction-error", { name, error });
    const signInUrl = signInUrlOf(error);
    if (signInUrl) return { title: reasonFor(settings, error), ...afterSignIn(job, signInUrl) };
    if (error instanceof ApiError && error.code === "load_failed")
      return { title: error.message, retry: retryOf(job) };
    // The server may have done some of it, or count differently by now.
    if (error.name === "ApiError") await view.reload();
    throw error;
  }
  if (!outcome) return undefined;

  const { done, failed, left, unknown, count = done.length } = outcome;
  const isUnknown = unknown !== undefined;
  const entriesOf = (subjects: Pick<Subject, "id" | "object">[]): [string, Row][] =>
    subjects.map(({ id, object }) => [id, object]);
  const tickedSince = selection.matching
    ? []
    : [...selection.chosen].filter(([id]) => !selectedAtStart.has(id));
  const staying = new Map([...entriesOf([...failed.map(({ subject }) => subject), ...left]), ...tickedSince]);
  const isSameScope = (): boolean => view.store.scope === job.scope;
  if (isSameScope()) selection.replace([...staying.keys()], staying);

  const effect = action.effect ?? "reload-item";
  const signInUrl = signInUrlOf(failed.at(-1)?.error);
  // Without a session, reading the rows fails too. That must not hide what was left undone.
  if (done.length > 0)
    await job.actions.applyEffect(effect, done).catch((error: unknown) => {
      if (!signInUrl) throw error;
    });
  if ((done.length === 0 && !signInUrl) || isUnknown) await view.reload();
  // Where the outcome is not known, what is still there stays selected.
  const unsure = new Set(unknown?.map(({ id }) => id));
  if (isUnknown && isSameScope())
    selection.set(
      rowsOnPage(view).filter(([id]) => unsure.has(id)),
      true,
    );

  if (count > 0 && !isUnknown)
    openNotice(describeSuccess(settings, action, label, describeObjects(settings, count)), { context: host });
  for (const { subject, fields } of done)
    emit(host, "interaction-done", {
      name,
      object: fields ? withChanges(subject.object, fields) : subject.object,
      effect,
    });
  if (outcome.count !== undefined && !isUnknown) emit(host, "interaction-done", { name, effect });
  for (const { subject, error } of failed)
    emit(host, "interaction-error", { name, object: subject.object, error });

  if (failed.length === 0) return undefined;
  return {
    title: viewPhrase(settings, "bulk.failed", {
      label,
      what: describeObjects(settings, failed.length),
    }),
    failures: failed.map(({ subject, error }) => ({
      name: subject.name || subject.id,
      reason: reasonFor(settings, error),
    })),
    ...afterSignIn(job, signInUrl),
  };
}

// From a file to what it would add and change: read, match the columns, find the records, compare, check.
import { allowWaiting } from "../../../../core/http/rate-limit.js";
import { writingPhrase } from "../../../../core/phrases/writing/index.js";
import { reportMistake } from "../../../base/mistakes.js";
import type { ViewContext } from "../../context.js";
import { expectScope } from "../../sources/all-pages.js";
import type { ImportOptions } from "../../spreadsheet/import-types.js";
import { writerFor } from "../../writing/view-writer.js";
import { ImportRun } from "./apply/import-run.js";
import { ColumnReader } from "./values/column-reader.js";
import { HeadStart } from "./values/head-start.js";
import { learnLabels } from "./values/label-values.js";
import { dateSettlement, decimalSettlement } from "./values/settle-spelling.js";
import { checkOptions } from "./check-options.js";
import { checkColumns, expectedHeadings, matchColumns } from "./file/match-columns.js";
import { draftsOf, refuseNotes, setTotalsAside } from "./file/other-lines.js";
import { cellsIn, readTable, valuesIn, type Table } from "./file/read-table.js";
import { ImportError } from "./import-error.js";
import { importFields } from "./import-fields.js";
import { visitAll, type Draft, type ImportPeers, type Job } from "./job.js";
import { LineRules } from "./line-rules.js";
import type { FileFacts, ImportPlan } from "./plan.js";
import { readBehindMarkup } from "./records/fetch-records.js";
import { findRecords, keysIn } from "./records/find-records.js";
import { sampleRows } from "./records/sample-rows.js";
import { warningsOf } from "./warnings.js";

export type { ImportPeers };

export const CLASSIC_PART = "importing";

type Verdicts = Pick<ImportPlan, "creations" | "changes" | "unchanged" | "errors" | "skipped">;

async function startJob(view: ViewContext, peers: ImportPeers, options: ImportOptions): Promise<Job> {
  const signal = options.signal ?? new AbortController().signal;
  allowWaiting(signal, (milliseconds) => options.onWait?.(milliseconds));
  await view.settled();
  signal.throwIfAborted();
  const { settings, host, store } = view;
  const { scope } = store;
  const samples = await sampleRows(view, signal);
  expectScope(view, scope);
  const fields = importFields(view, samples);
  if (!fields.some(({ isWritable }) => isWritable)) {
    reportMistake(host, "there is nothing to import into. Mark columns as editable.");
    throw new ImportError("not_set_up", writingPhrase(settings, "write.notSetUp"));
  }
  const writer = writerFor(
    view,
    fields.filter(({ isWritable }) => isWritable),
  );
  return { view, peers, options, signal, fields, samples, settings, scope, writer };
}

function readersOf(job: Job, { isPadded }: Table, { columns }: FileFacts): ColumnReader[] {
  return columns.flatMap((column) => {
    const field = job.fields.find((own) => own.field === column.field);
    return field ? new ColumnReader(job, column, field, isPadded) : [];
  });
}

async function verdictsOn(job: Job, rules: LineRules, { titles }: Table, drafts: Draft[]): Promise<Verdicts> {
  const skipped = titles.map(({ number }) => ({ line: number, reason: "title" as const }));
  const verdicts: Verdicts = { creations: [], changes: [], unchanged: 0, errors: [], skipped };
  await visitAll(job, drafts, (draft) => {
    const { record, values } = draft;
    const line = draft.line.number;
    if (draft.skipped) return void verdicts.skipped.push({ line, reason: draft.skipped });
    if (values && record) rules.checkChange(draft, values);
    else if (values) rules.checkCreation(draft, values);
    if (draft.errors) verdicts.errors.push(...draft.errors);
    else if (!values) verdicts.unchanged++;
    else if (record)
      verdicts.changes.push({ line, id: job.scope.identity.idOf(draft.shown!), values, record });
    else verdicts.creations.push({ line, values });
  });
  return verdicts;
}

/** It adds to `file` what it finds out. */
async function planTable(job: Job, table: Table, file: FileFacts): Promise<ImportPlan> {
  checkColumns(job, file.columns);
  const readers = readersOf(job, table, file);
  const keys = keysIn(job, readers);
  const [decimals, dates] = [decimalSettlement(job, readers), dateSettlement(job, readers)];
  const values = new HeadStart(job, readers);
  const { drafts, totals } = await draftsOf(job, table, file.columns, async (added, all, recordCount) => {
    await decimals.byOwnCells(added);
    await dates.byOwnCells(added);
    if (!keys.byId && !keys.byKey) await values.readUpTo(all, recordCount);
  });

  await findRecords(job, keys, readers, drafts);
  await setTotalsAside(job, drafts, totals, file.columns);
  refuseNotes(job, drafts, file.columns);
  await decimals.byTheRest();
  await dates.byTheRest();
  Object.assign(file, { decimal: decimals.choice, dateOrder: dates.choice });

  await learnLabels(job, readers, drafts);
  await readBehindMarkup(job, readers, drafts);
  await values.finish(drafts);
  // A record that was found by another field may share its id with one that the file does not name.
  if (keys.byKey) job.view.store.inspectAll();
  const rules = new LineRules(job);
  const verdicts = await verdictsOn(job, rules, table, drafts);
  expectScope(job.view, job.scope);
  job.signal.throwIfAborted();

  const run = new ImportRun(job, rules, verdicts);
  return {
    ...verdicts,
    file,
    warnings: warningsOf(job, file, Boolean(keys.byId ?? keys.byKey)),
    cellsOf: cellsIn.bind(undefined, table),
    valuesOf: valuesIn.bind(undefined, table),
    apply: run.apply.bind(run),
  };
}

/** Reads a file and compares it with the view's records. Rejects with an `ImportError`, or as a request does. */
export async function planImport(
  view: ViewContext,
  peers: ImportPeers,
  file: Blob,
  options: ImportOptions = {},
): Promise<ImportPlan> {
  const job = await startJob(view, peers, options);
  checkOptions(file, options, job.fields);
  const table = await readTable(job, file, expectedHeadings(job));
  const facts: FileFacts = { ...table.facts, columns: matchColumns(job, table) };
  try {
    return await planTable(job, table, facts);
  } catch (error) {
    if (error instanceof ImportError) error.file = facts;
    throw error;
  } finally {
    table.close();
  }
}

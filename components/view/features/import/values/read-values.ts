// Gives each line the values that differ from its record's.
import { valueAt } from "../../../../../core/values.js";
import { serverRowOf } from "../../../rows/server-rows.js";
import { idFieldsOf } from "../import-fields.js";
import { say, visitAll, type Draft, type Job } from "../job.js";
import type { ColumnReader } from "./column-reader.js";
import { LabelQuestions } from "./label-values.js";

const PROGRESS_STEP = 10_000;

export interface ValueReader {
  /** Reads these lines, but for their labels. */
  read(drafts: Draft[]): Promise<void>;
  /** Reads the lines from `start` on, and then finds the labels of all. */
  finish(drafts: Draft[], start: number): Promise<void>;
}

export function valueReader(job: Job, readers: ColumnReader[]): ValueReader {
  const columns = readers.map((reader) => ({
    reader,
    labels: reader.content === "label" ? new LabelQuestions(job, reader) : undefined,
  }));
  const idFields = idFieldsOf(job.view);

  function readLine(draft: Draft): void {
    if (!draft.isOpen) return;
    const { line, record, shown, foundBy } = draft;
    let isEmpty = !record;
    for (const { reader, labels } of columns) {
      if (foundBy?.includes(reader.name)) continue;
      const text = reader.textIn(line);
      if (shown && reader.isUntouched(line, text, shown)) {
        labels?.addUntouched(draft, text);
        continue;
      }
      if (text.trim() === "") {
        if (!record || idFields.includes(reader.name)) continue;
        // Some programs leave out empty cells at the end, but so does a file that was cut off.
        if (line.kind(0) === "plain" && reader.index >= line.width)
          draft.refuse(reader.name, say(job, "line.tooShort"));
        else reader.clear(draft);
        continue;
      }
      isEmpty = false;
      const stored = record && !serverRowOf(record) ? valueAt(record, reader.name) : undefined;
      const value = reader.parse(draft, text, stored);
      if (value === undefined) continue;
      if (labels) labels.add(draft, value as string);
      else reader.set(draft, value);
    }
    if (isEmpty) draft.refuse(undefined, say(job, "line.noValues"));
  }

  async function findLabels(): Promise<void> {
    const waiting = columns.flatMap(({ reader, labels }) => (labels ? { reader, labels } : []));
    while (waiting.length > 0) {
      const ready = waiting.findIndex(
        ({ labels }) => !waiting.some((other) => labels.waitsFor(other.labels)),
      );
      const { reader, labels } = waiting.splice(Math.max(0, ready), 1)[0]!;
      await labels.answer((draft, result) => {
        if ("problem" in result) draft.refuse(reader.name, result.problem);
        else reader.set(draft, Array.isArray(result.value) ? [...(result.value as unknown[])] : result.value);
      });
    }
  }

  const read = (drafts: Draft[]): Promise<void> => visitAll(job, drafts, readLine, columns.length / 2);
  return {
    read,
    async finish(drafts, start) {
      const total = drafts.length;
      for (let done = start; done < total; done += PROGRESS_STEP) {
        job.options.onProgress?.({ step: "comparing", done, total });
        await read(drafts.slice(done, done + PROGRESS_STEP));
      }
      await findLabels();
      job.options.onProgress?.({ step: "comparing", done: total, total });
    },
  };
}

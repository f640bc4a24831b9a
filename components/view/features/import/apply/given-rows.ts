// Writes many records of a view whose `rows` the page has given, and replaces that array once.
import { ApiError } from "../../../../../core/http/api-error.js";
import type { Row } from "../../../../../core/values.js";
import { withValues } from "../../../../../core/writing/merge.js";
import { RecordWriter } from "../../../../../core/writing/record-writer.js";
import type { Change, Creation, Saved } from "../../../../../core/writing/target.js";
import { livesInPage, recordTargetOf } from "../../../record-target.js";
import type { RowChange } from "../../../rows/row-store.js";
import { expectScope } from "../../../sources/all-pages.js";
import { eachInSlices } from "../../../slices.js";
import { LocalRowMaker } from "../../../writing/view-writer.js";
import { say, type Job } from "../job.js";
import type { PlannedLine } from "../plan.js";

/** With a `save` function nothing is read from a server, so a change is checked against the row in the page. */
class CheckingWriter extends RecordWriter {
  readonly #currentRow: (id: string) => Row;

  constructor({ settings }: Job, target: RecordWriter["target"], currentRow: (id: string) => Row) {
    super(settings, target);
    this.#currentRow = currentRow;
  }

  override read(id: string): Promise<{ record: Row }> {
    return Promise.resolve({ record: this.#currentRow(id) });
  }

  override async write(write: Creation | Change, signal: AbortSignal): Promise<Saved> {
    const isCurrent = write.id === undefined || this.#currentRow(write.id) === write.base.record;
    return super.write(isCurrent ? write : { ...write, base: await this.rebase(write, signal) }, signal);
  }
}

export class GivenRows {
  readonly writer: RecordWriter;
  readonly #job: Job;
  readonly #rows = new Map<string, Row>();
  readonly #changes: RowChange[] = [];
  readonly #added: Row[] = [];
  readonly #maker: LocalRowMaker;

  private constructor(job: Job) {
    const { view, writer } = job;
    const save: typeof writer.target.save = livesInPage(view, recordTargetOf(view))
      ? (values, { row }) => (row ? undefined : this.#maker.make(values))
      : writer.target.save;
    this.#job = job;
    this.#maker = new LocalRowMaker(view);
    this.writer = save
      ? new CheckingWriter(job, { ...writer.target, save }, (id) => this.#currentRow(id))
      : writer;
  }

  /** Gives nothing for rows that can be fetched again. */
  static async of(job: Job): Promise<GivenRows | undefined> {
    const { view, scope, writer } = job;
    // Rows that live in the page alone have gone with their scope.
    if (writer.target.save && livesInPage(view, recordTargetOf(view))) expectScope(view, scope);
    if (!view.host.rows || view.host.source || view.store.scope !== scope) return undefined;
    const given = new GivenRows(job);
    await eachInSlices(view.host.rows as readonly Row[], (row) => given.#know(row));
    return given;
  }

  note({ id, values }: PlannedLine, { record }: Saved): void {
    if (id === undefined) return void this.#added.push(record);
    const row = this.#rows.get(id);
    if (!row) return;
    // Only what has changed, since the page may have changed other fields meanwhile.
    const fields = Object.entries({ ...withValues(row, values), ...record }).filter(
      ([key, value]) => value !== row[key],
    );
    this.#changes.push({ ref: this.#job.view.store.refer(row), fields: Object.fromEntries(fields) });
  }

  commit(): void {
    const { view, scope } = this.#job;
    view.store.apply(this.#changes);
    if (this.#added.length > 0) view.store.add(scope, this.#added);
  }

  #know(row: Row): void {
    this.#rows.set(this.#job.scope.identity.idOf(row), row);
    this.#maker.know(row);
  }

  #currentRow(id: string): Row {
    const row = this.#rows.get(id);
    if (!row) throw new ApiError(say(this.#job, "line.gone"), { status: 404 });
    return row;
  }
}

import { fieldPhrase } from "../../core/phrases/writing/index.js";
import type { LocaleSettings } from "../../core/settings.js";
import { HttpError } from "../http.js";
import { TransactionLost } from "../sql/transaction-parts.js";
import type { Statement, TableColumn, Violation } from "../sql/writes.js";
import type { Change, Writing } from "./change.js";
import { resourcePhrase } from "./phrases.js";
import { invalid, refusal } from "./refusals.js";

const MESSAGES: Record<Violation["kind"], (settings: LocaleSettings) => string> = {
  unique: (settings) => resourcePhrase(settings, "resource.taken"),
  reference: (settings) => fieldPhrase(settings, "field.notChoice"),
  required: (settings) => fieldPhrase(settings, "field.required"),
  check: (settings) => resourcePhrase(settings, "resource.notAllowed"),
  value: (settings) => resourcePhrase(settings, "resource.unfit"),
};

function unfilledColumns({ table, assignments }: Statement): TableColumn[] {
  const written = assignments.map(({ column }) => column.name);
  return table.columns.filter(
    ({ name, isNullable, hasDefault, isCounter }) =>
      !isNullable && !hasDefault && !isCounter && !written.includes(name),
  );
}

/** The refusal that an error of the database stands for, or else that error. The change has been undone by now. */
export async function explained(
  { definition, settings }: Writing,
  change: Change,
  thrown: unknown,
): Promise<unknown> {
  const error = thrown instanceof TransactionLost ? thrown.cause : thrown;
  if (error instanceof HttpError) return error;
  const { table, fields } = definition;
  const { last, wanted } = change;
  const violation = last && (await table.writes.violationIn(table.db, error, last.statement));
  if (!violation) return error;
  if (wanted.action === "delete") return refusal(settings, "inUse");

  // A database names only the first column that lacks a value.
  const isMissing = violation.kind === "required" && wanted.action === "create";
  const columns = [...violation.columns, ...(isMissing ? unfilledColumns(last.statement) : [])];
  const named = last.field ? [last.field.name] : [];
  for (const { name, ownColumn, writable } of last.field ? [] : fields.all) {
    const column = writable && ownColumn ? await table.findColumn(ownColumn) : undefined;
    if (columns.some((blamed) => blamed.name === column?.name)) named.push(name);
  }
  // Of the columns of one constraint, the user can fix those that they have just set.
  const sent = named.filter((name) => Object.hasOwn(wanted.body, name));
  const blamed = sent.length > 0 ? sent : named;
  if (blamed.length === 0 && violation.kind === "required" && violation.columns[0])
    definition.warnOnce(
      `${table.name}.${violation.columns[0].name} needs a value. Make it writable, or set it in assign().`,
    );
  const message = MESSAGES[violation.kind](settings);
  if (blamed.length === 0)
    return invalid(settings, new Map(violation.kind === "unique" ? [["", message]] : []));
  return invalid(settings, new Map(blamed.map((name) => [name, message])));
}

// Finds what an error body says about single fields, in the spellings of the usual frameworks.
import { isRecord, toList, toText, valueAt, type Row } from "../values.js";

/** One complaint. `field` is a dotted path, and empty if it is about the request as a whole. */
interface Problem {
  field: string;
  message: string;
  /** Stands in for a missing message. */
  code?: string;
}

const TRACE_KEY = /^(stack|(stack_?|back)?traces?|traceback|exception)$/i;
const MAX_DEPTH = 16;

export const firstText = (...values: unknown[]): string =>
  values.find((value): value is string => typeof value === "string" && value !== "") ?? "";

function fromPointer(pointer: string): string {
  const steps = pointer.replace(/^#?\/?/, "").split("/");
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")).join(".");
}

function fieldOf(item: Row): string {
  // FastAPI starts with the part of the request, and gives a position in a body that is no JSON.
  if (Array.isArray(item.loc))
    return item.type === "json_invalid"
      ? ""
      : item.loc.join(".").replace(/^(body|query|path|header|cookie)(\.|$)/, "");
  const inDocument = firstText(valueAt(item, "source.pointer"));
  if (inDocument)
    return fromPointer(inDocument.replace(/^\/data(\/(attributes|relationships))?(?=\/|$)/, ""));
  const { pointer, name, field, target, param, propertyPath } = item;
  return fromPointer(
    firstText(pointer, name, field, target, param, propertyPath, valueAt(item, "source.parameter")),
  );
}

/** An entry of a list of errors, which names its field itself. */
function listed(item: unknown): Problem[] {
  if (!isRecord(item)) return [{ field: "", message: firstText(item) }];
  // Google's `details` hold lists of their own, and entries that are meant for programs.
  if ("@type" in item) return toList(item.fieldViolations).flatMap(listed);
  const { detail, message, msg, defaultMessage, description, reason, title, error } = item;
  const text = firstText(detail, message, msg, defaultMessage, description, reason, title, error);
  if (text || firstText(item.code)) return [{ field: fieldOf(item), message: text, code: toText(item.code) }];
  return [];
}

/** Messages by field name, nested to any depth. Unless `takesText`, only a list holds messages. */
function mapped(value: unknown, path: string[], takesText: boolean): Problem[] {
  const field = path.join(".");
  if (path.length > MAX_DEPTH) return [];
  if (Array.isArray(value))
    return value.flatMap((item: unknown, index) => {
      // Django's `get_json_data()` has a `{message, code}` for each.
      const message = firstText(item, valueAt(item, "message"));
      return message ? [{ field, message }] : mapped(item, [...path, String(index)], takesText);
    });
  // `errors: 3` counts something, and is no message.
  if (!isRecord(value))
    return takesText ? [{ field, message: field ? toText(value) : firstText(value) }] : [];
  if (takesText && path.length > 0 && firstText(value.message))
    return [{ field, message: toText(value.message) }];
  return Object.entries(value).flatMap(([key, inner]) => mapped(inner, [...path, key], takesText));
}

/** A list of errors, or else the errors of a list of records. */
function inList(list: unknown[]): Problem[] {
  const problems = list.flatMap(listed);
  return problems.length > 0 ? problems : mapped(list, [], false);
}

/** PostgREST passes on PostgreSQL's words, which name the column of a missing, repeated or unknown value. */
function fromPostgres({ code, message, details, hint }: Row): Problem[] {
  const [, key] = /^Key \((\w+)\)=/.exec(toText(details)) ?? [];
  if (key) return [{ field: key, message: toText(details) }];
  const [, column] = /^null value in column "(.+?)"/.exec(toText(message)) ?? [];
  if (column) return [{ field: column, message: toText(message) }];
  // Only what a function raises itself is written for users.
  return /^(P0001|PT\d+)$/.test(toText(code)) ? [message, details, hint].flatMap(listed) : [];
}

/** `headline` is what the body says of the request as a whole. */
export function problemsIn(body: unknown, headline: string): Problem[] {
  if (!isRecord(body)) return Array.isArray(body) ? inList(body) : [];
  if (headline && "hint" in body && "details" in body) return fromPostgres(body);

  const given = body.fieldErrors ?? body.errors ?? body["invalid-params"] ?? body.violations;
  const details = [body.detail, body.details].filter(Array.isArray).flat().filter(isRecord).flatMap(listed);
  const found = [...(Array.isArray(given) ? inList(given) : mapped(given, [], true)), ...details].filter(
    ({ message, code }) => message || code,
  );
  if (found.some(({ field }) => field)) return found;
  const param = firstText(body.param, body.target);
  if (param) return [{ field: param, message: firstText(headline, body.code) }, ...found];
  if (found.length > 0 || given) return found;

  // For Django and Rails the body is the map itself. Beside a headline, what is nested is other data.
  const isField = ([key, value]: [string, unknown]): boolean =>
    !headline || (!TRACE_KEY.test(key) && Array.isArray(value) && typeof value[0] === "string");
  return mapped(Object.fromEntries(Object.entries(body).filter(isField)), [], false);
}

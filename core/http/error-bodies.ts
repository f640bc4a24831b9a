import { isRecord, toList, toText, valueAt, type Row } from "../values.js";
import { ApiError } from "./api-error.js";

const firstText = (...values: unknown[]): string =>
  values.find((value): value is string => typeof value === "string" && value !== "") ?? "";

function fieldErrorsIn(body: Row): Record<string, string[]> {
  const listed = body.fieldErrors ?? body.errors ?? body["invalid-params"];
  const errors = new Map<string, string[]>();
  const add = (field: string, messages: unknown): void => {
    if (field) errors.set(field, [...(errors.get(field) ?? []), ...toList(messages).map(toText)]);
  };

  if (Array.isArray(listed)) {
    // RFC 9457 lists problems, each with a JSON pointer or a name.
    for (const item of listed.filter(isRecord)) {
      const field = firstText(item.pointer, item.name, item.field).replace(/^#?\//, "").replaceAll("/", ".");
      add(field, firstText(item.detail, item.reason, item.message));
    }
  } else if (isRecord(listed)) {
    for (const [field, messages] of Object.entries(listed)) add(field, messages);
  } else if (firstText(body.param)) {
    add(toText(body.param), firstText(body.message, body.code));
  } else {
    // Django REST framework's body is the map itself.
    for (const [field, messages] of Object.entries(body)) {
      if (Array.isArray(messages) && typeof messages[0] === "string") add(field, messages);
    }
  }
  return Object.fromEntries(errors);
}

/** Reads the error bodies of WoltLab, RFC 9457, Laravel and Django REST framework. */
export function apiErrorFrom(status: number, reply: unknown, fallbackMessage: string): ApiError {
  const body = isRecord(reply) ? reply : { message: toList(reply)[0] };
  const fieldErrors = fieldErrorsIn(body);
  const [firstFieldError] = Object.values(fieldErrors).flat();
  return new ApiError(
    firstText(
      body.message,
      body.detail,
      body.title,
      body.error,
      firstFieldError,
      valueAt(body.errors, "0.detail"),
      fallbackMessage,
    ),
    {
      status,
      type: firstText(body.type),
      code: toText(body.code),
      param: firstText(body.param),
      fieldErrors,
    },
  );
}

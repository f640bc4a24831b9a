import { isRecord, toList, toText, valueAt, type Row } from "../values.js";

export interface ApiErrorDetails {
  status?: number;
  type?: string;
  code?: string;
  param?: string;
  fieldErrors?: Record<string, string[]>;
}

/** A failed request, in one shape whichever framework answered. */
export class ApiError extends Error {
  override readonly name = "ApiError";
  /** The HTTP status; 0 if no reply came. */
  readonly status: number;
  readonly type: string;
  /** The server's code, or `network`, `timeout`, `unexpected_page`, `unexpected_reply`. */
  readonly code: string;
  /** The parameter at fault, if the server named one. */
  readonly param: string;
  /** Messages by field name. */
  readonly fieldErrors: Record<string, string[]>;

  constructor(message: string, details: ApiErrorDetails = {}) {
    super(message);
    this.status = details.status ?? 0;
    this.type = details.type ?? "";
    this.code = details.code ?? "";
    this.param = details.param ?? "";
    this.fieldErrors = details.fieldErrors ?? {};
  }
}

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

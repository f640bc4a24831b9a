import { QueryError } from "../core/query/query.js";

/** Mounts in Hono, Next, Bun and whatever else speaks `Request` and `Response`. */
export type Handler = (request: Request) => Promise<Response>;

/** A refusal. Thrown from any hook, it becomes the reply. */
export class HttpError extends Error {
  override readonly name = "HttpError";
  readonly status: number;
  readonly code: string;
  /** A message for each field at fault, which a form shows at that field. */
  readonly fieldErrors?: Record<string, string>;

  constructor(status: number, code: string, message: string, fieldErrors?: Record<string, string>) {
    super(message);
    this.status = status;
    this.code = code;
    if (fieldErrors) this.fieldErrors = fieldErrors;
  }
}

function toJson(body: unknown): string {
  try {
    return JSON.stringify(body);
  } catch {
    // A replacer makes it several times slower, so only a body with a BigInt gets one.
    return JSON.stringify(body, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value));
  }
}

export function jsonResponse(body: unknown, status = 200): Response {
  return new Response(toJson(body), {
    status,
    headers: {
      "Content-Type": "application/json",
      "Cache-Control": "no-store",
      "X-Content-Type-Options": "nosniff",
    },
  });
}

/** The reply for bad input or a refusal. Any other error is a bug, and is thrown on for the framework to log. */
export function errorResponse(error: unknown): Response {
  const type = "invalid_request_error";
  if (error instanceof QueryError)
    return jsonResponse({ type, code: "invalid", message: error.message, param: error.param }, 400);
  if (!(error instanceof HttpError)) throw error;
  const { code, message, fieldErrors, status } = error;
  return jsonResponse({ type, code, message, param: "", fieldErrors }, status);
}

export function wrongMethod(methods: string[], message: string): Response {
  const response = errorResponse(new HttpError(405, "unacceptable_method", message));
  response.headers.set("Allow", methods.join(", "));
  return response;
}

/** A handler for these methods, which answers with what `answer` gives. */
export function jsonHandler(methods: string[], answer: (request: Request) => Promise<unknown>): Handler {
  return async (request) => {
    if (methods.includes(request.method))
      return answer(request).then(
        (body) => (body instanceof Response ? body : jsonResponse(body)),
        errorResponse,
      );
    return wrongMethod(methods, `Only ${methods[0]} is allowed here.`);
  };
}

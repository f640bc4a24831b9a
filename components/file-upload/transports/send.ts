import { errorOf, request, type Reply, type RequestOptions } from "../../../core/http/request.js";
import type { Config } from "../../../core/settings.js";
import type { Destination } from "./transport.js";

export interface SendOptions extends RequestOptions {
  /** Takes the share of the body that has been sent, from 0 to 1. */
  onProgress?: (share: number) => void;
  /** For a request that cannot be repeated safely: the server gets ten times as long to answer. */
  patient?: boolean;
}

/** Milliseconds for which the server asked to be left alone, by the error that its reply became. */
export const retryAfter = new WeakMap<Error, number>();

/** `fetch` tells nothing of an upload's progress. This gives up once nothing has moved for `timeout`. */
function progressFetch({ onProgress, patient }: SendOptions, timeout: number): Config["fetch"] {
  return (url, { method, headers, body, signal }) =>
    new Promise((resolve, reject) => {
      signal!.throwIfAborted();
      const xhr = new XMLHttpRequest();
      const abort = (): void => xhr.abort();
      let timer: ReturnType<typeof setTimeout>;
      const watch = (isSent = false): void => {
        clearTimeout(timer);
        if (timeout > 0) timer = setTimeout(abort, isSent && patient ? timeout * 10 : timeout);
      };
      xhr.open(method!, url);
      (headers as Headers).forEach((value, name) => xhr.setRequestHeader(name, value));
      xhr.upload.onprogress = ({ loaded, total }) => {
        watch(loaded === total);
        onProgress!(total ? loaded / total : 0);
      };
      xhr.onloadend = () => {
        clearTimeout(timer);
        signal!.removeEventListener("abort", abort);
        const { status, responseText } = xhr;
        if (status < 200 || status > 599) return reject(new Error());
        const lines = xhr.getAllResponseHeaders().matchAll(/^(.+?): (.*)$/gm);
        const replyHeaders = Array.from(lines, ([, name, value]) => [name, value] as [string, string]);
        resolve(new Response(responseText || null, { status, headers: replyHeaders }));
      };
      signal!.addEventListener("abort", abort);
      watch();
      xhr.send(body as XMLHttpRequestBodyInit);
    });
}

/** One request, a POST by default. Rejects with an `ApiError`, or with the signal's reason. */
export async function send({ settings }: Destination, url: string, options: SendOptions): Promise<Reply> {
  const { onProgress, acceptStatus } = options;
  const fetch = settings.fetch ?? (onProgress && progressFetch(options, settings.timeout ?? 30_000));
  const reply = await request({ ...settings, fetch }, url, {
    method: "POST",
    // A large body on a slow line takes as long as it takes.
    timeout: onProgress ? 0 : undefined,
    ...options,
    acceptStatus: () => true,
  });
  if (reply.status < 400 || acceptStatus?.(reply.status)) return reply;

  const error = errorOf(settings, reply);
  const header = reply.headers.get("Retry-After") ?? "";
  retryAfter.set(error, Number(header) * 1000 || Date.parse(header) - Date.now() || 0);
  throw error;
}

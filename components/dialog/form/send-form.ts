import { listsProblems } from "../../../core/http/error-text.js";
import { isRefusalBody, refusalError } from "../../../core/http/refusal.js";
import { errorOf, notJsonError, request, type Reply } from "../../../core/http/request.js";
import type { Settings } from "../../../core/settings.js";
import { isRecord, toText } from "../../../core/values.js";
import { parseReply, refuseSignInPage } from "../remote-html.js";
import { asBrowserWould, asJson, type Submission, type Submitter } from "./form-data.js";
import { formInJson, returnedForm, type ServedForm } from "./served-form.js";

/** The server either accepted the form, or sent it back with its errors. */
type FormAnswer = { result: unknown } | { returned: ServedForm };

function readJson(settings: Settings, reply: Reply, sent: ServedForm): FormAnswer {
  const returned = formInJson(settings, reply, sent.url);
  if (returned) return { returned };

  const { json } = reply;
  const error = errorOf(settings, reply);
  const listsErrors = isRecord(json) && !!(json.fieldErrors ?? json.errors);
  if (reply.status >= 400 || (listsErrors && listsProblems(error))) throw error;
  const isSavedRecord = isRecord(json) && toText(json.id) !== "";
  if (isRefusalBody(json) && !isSavedRecord) throw refusalError(settings, reply);
  return { result: isRecord(json) && "result" in json ? json.result : json };
}

function readPage(settings: Settings, reply: Reply, sent: ServedForm): FormAnswer {
  const failed = reply.status >= 400;
  if (sent.isJson) throw failed ? errorOf(settings, reply) : notJsonError(settings, reply);

  if (reply.text.trim()) {
    const page = parseReply(settings, reply);
    const returned = returnedForm(page, reply, sent);
    if (returned) return { returned };
    if (!failed) refuseSignInPage(settings, reply, page);
  }
  if (failed) throw errorOf(settings, reply);
  return { result: undefined };
}

/** Sends a form once. Rejects with an `ApiError`, which may hold `fieldErrors`. */
export async function sendForm(
  settings: Settings,
  sent: ServedForm,
  submitter?: Submitter,
): Promise<FormAnswer> {
  const { url, ...options }: Submission = sent.isJson
    ? { url: sent.url, method: "POST", json: asJson(settings, sent.form) }
    : asBrowserWould(settings, sent.form, sent.url, submitter);
  const acceptStatus = (status: number): boolean => [400, 409, 422].includes(status);
  const reply = await request(settings, url, { ...options, acceptStatus });
  return (reply.json === undefined ? readPage : readJson)(settings, reply, sent);
}

import { dboBody, dboUrl } from "../../../core/http/dbo-action.js";
import { request, type RequestOptions } from "../../../core/http/request.js";
import { withChanges } from "../../../core/loose-object.js";
import type { Settings } from "../../../core/settings.js";
import { isRecord, toText, valueAt, type Row } from "../../../core/values.js";
import { parseReply, refuseSignInPage } from "../../dialog/remote-html.js";
import { urlFor } from "../subject.js";
import type { Action, Subject } from "../types.js";

/** How a write ended, short of failing. */
export interface Sent {
  reply?: unknown;
  /** The server redirected, which may mean "done" as well as "sign in first". */
  isUnknown?: boolean;
}

/** Sends a write once. A redirect is not followed, since browsers would repeat a DELETE at the new address. */
export async function write(settings: Settings, url: string, options: RequestOptions): Promise<Sent> {
  const reply = await request(settings, url, { ...options, redirect: "manual" });
  if (reply.redirected) return { isUnknown: true };
  if (reply.json === undefined && reply.trusted && reply.text)
    refuseSignInPage(settings, reply, parseReply(settings, reply));
  return { reply: reply.json };
}

async function sendDboAction(
  settings: Settings,
  action: Action,
  subject: Subject,
  reason?: string,
): Promise<Sent> {
  const url = action.endpoint ? urlFor(action.endpoint, subject) : dboUrl(settings);
  const body = dboBody({
    actionName: action.dboAction,
    className: action.dboClass,
    objectIDs: [subject.id],
    parameters: { reason: reason || undefined },
  });
  const sent = await write(settings, url, { method: "POST", body });
  return { ...sent, reply: valueAt(sent.reply, "returnValues") };
}

/** Carries an action out for one object, with no question before and no effect after. */
export async function send(
  settings: Settings,
  action: Action,
  subject: Subject,
  reason?: string,
): Promise<Sent> {
  if (action.run) return { reply: await action.run(subject.object, { reason }) };
  if (action.type === "legacy-dbo") return sendDboAction(settings, action, subject, reason);
  const toggled = action.isChecked(subject.object) ? action.disableEndpoint : action.enableEndpoint;
  const endpoint = (action.type === "toggle" && toggled) || action.endpoint!;
  return write(settings, urlFor(endpoint, subject), {
    method: action.method,
    json: reason ? { reason } : undefined,
  });
}

/** The flag of a toggle, turned over, where `checked-if` is just a field or its negation. */
function flipped({ checkedIf = "" }: Action, object: Row, isChecked: boolean): Row | undefined {
  const [, negation, field] = /^\s*(!?)\s*([\w$-]+)\s*$/.exec(checkedIf) ?? [];
  if (!field) return undefined;
  const isSet = isChecked === !negation;
  const old = object[field];
  return {
    [field]:
      typeof old === "number" ? Number(isSet) : typeof old === "string" ? String(Number(isSet)) : isSet,
  };
}

/** The object after an action, if that is known without asking: the reply is the object, or a toggle has flipped. */
export function changedObject(
  action: Action,
  { id, object }: Subject,
  idField: string,
  { reply, isUnknown }: Sent,
): Row | undefined {
  if (isUnknown) return undefined;
  const isObject = isRecord(reply) && toText(valueAt(reply, idField)) === id;
  const flag = action.type === "toggle" ? flipped(action, object, !action.isChecked(object)) : undefined;
  return isObject || flag ? withChanges(object, { ...flag, ...(isObject && reply) }) : undefined;
}

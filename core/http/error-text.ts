import { messageOf } from "../values.js";
import { ApiError } from "./api-error.js";

/** Where Django, its REST framework and Rails keep what concerns no single field. */
const NO_FIELD = /(^|\.)(non_field_errors|__all__|base)$/;

/** Names the field before a message such as "can't be blank", for where it does not stand at that field. */
export function withFieldName(field: string, message: string): string {
  const name = field.replace(NO_FIELD, "").replace(/[._]+/g, " ").trim();
  return message.toLowerCase().includes(name.toLowerCase()) ? message : `${name}: ${message}`;
}

/** Joins messages, each once. Not every server ends its own with a full stop. */
export function joinMessages(messages: string[]): string {
  const distinct = [...new Set(messages)];
  const isOpen = (text: string, index: number): boolean =>
    index < distinct.length - 1 && /[\p{L}\p{N}]$/u.test(text);
  return distinct.map((text, index) => (isOpen(text, index) ? `${text}.` : text)).join(" ");
}

export function listsProblems({ fieldErrors, formErrors }: ApiError): boolean {
  return formErrors.length > 0 || Object.keys(fieldErrors).length > 0;
}

/** People do not read a longer list of problems than this. */
const MAX_LISTED = 10;

/** All that an error says, for a place that has no fields to show it at. */
export function fullMessageOf(error: unknown): string {
  if (!(error instanceof ApiError) || error.param) return messageOf(error);
  const { message, formErrors, fieldErrors } = error;
  const isOfField = Object.values(fieldErrors).flat().includes(message);
  const isNew = (text: string): boolean => isOfField || !message.includes(text);
  const named = Object.entries(fieldErrors).flatMap(([field, texts]) =>
    texts.filter(isNew).map((text) => withFieldName(field, text)),
  );
  const all = [...(isOfField ? [] : [message]), ...formErrors.filter(isNew), ...named];
  return joinMessages(all.length > MAX_LISTED ? [...all.slice(0, MAX_LISTED), "…"] : all);
}

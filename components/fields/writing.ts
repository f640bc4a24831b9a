// What forms and views share around a write: its events, and the words for its failure.
import { ApiError } from "../../core/http/api-error.js";
import { writingPhrase } from "../../core/phrases/writing/index.js";
import { toError, type Row } from "../../core/values.js";
import { SetupError } from "../../core/writing/setup-error.js";
import { emit } from "../base/events.js";
import { reportMistake } from "../base/mistakes.js";
import type { WritingElement } from "../base/writing-element.js";

/** Announces a write. Returns false if a listener cancels it. */
export function maySave(element: Element, id: string | undefined, values: Row): boolean {
  return emit(element, "record-save", { id, values }, { cancelable: true });
}

/** A failure as users may see it. A mistake in the markup goes to the console instead. */
export function errorForUsers(element: WritingElement, thrown: unknown): Error {
  if (!(thrown instanceof SetupError)) return toError(thrown);
  reportMistake(element, thrown.message);
  return new ApiError(writingPhrase(element.settings, "write.notSetUp"), {
    code: "not_set_up",
    cause: thrown,
  });
}

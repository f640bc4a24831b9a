import { labelText } from "../../core/phrases/translate.js";
import { expandText, expandUrl, rowLookup, type Lookup } from "../../core/placeholders.js";
import type { Settings } from "../../core/settings.js";
import type { Subject } from "./types.js";

function lookupFor({ id, object }: Subject): Lookup<unknown> {
  const lookup = rowLookup(object);
  return (field) => (field === "id" ? id : lookup(field));
}

/** Throws where a placeholder would leave the address pointing at something else. */
export function urlFor(template: string, subject: Subject): string {
  return expandUrl(template, lookupFor(subject));
}

/** A label or message: its phrase if it is a key, with the object's values in its placeholders. */
export function textFor(settings: Settings, text: string, subject: Subject): string {
  return expandText(labelText(settings, text), lookupFor(subject));
}

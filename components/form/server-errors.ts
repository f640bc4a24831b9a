// Finds the field that a server means by the name in an error.
import { ApiError } from "../../core/http/api-error.js";
import { looseName } from "../../core/loose-object.js";
import type { RecordField } from "./field/record-field.js";

/** Django's and Rails's names for the record as a whole. */
const WHOLE_RECORD = ["non_field_errors", "__all__", "base"];

function fieldNamed(name: string, fields: RecordField[], bodyKey?: string): RecordField | undefined {
  const steps = name.split(/[.[\]]+/).filter(Boolean);
  const isPrefix = (step: string): boolean => [bodyKey, "body", "$"].includes(step);
  const start = steps.findIndex((step) => !isPrefix(step));
  // The longest path first: `tags.0` is about `tags`, unless there is a field for it.
  const paths = [steps, steps.slice(start)].flatMap((path) =>
    path.map((_, index) => path.slice(0, path.length - index).join(".")),
  );
  const spellings: ((key: string, path: string) => boolean)[] = [
    (key, path) => key === path,
    // ASP.NET and Rails spell a name in an error differently from their JSON.
    (key, path) => looseName(key) === looseName(path),
    // Rails names the relation: `album` for `album_id`, `tags` for `tag_ids`.
    (key, path) => [`${path}id`, path.replace(/s$/, "ids")].map(looseName).includes(looseName(key)),
  ];
  for (const path of paths) {
    for (const isSame of spellings) {
      const field = fields.find(({ key }) => isSame(key, path));
      if (field) return field;
    }
  }
  return undefined;
}

/** Sorts an error's messages into those that a field can show, and the rest, which the form shows. */
export function messagesByField(
  error: Error,
  fields: RecordField[],
  { bodyKey, canShow }: { bodyKey?: string; canShow(this: void, field: RecordField): boolean },
): { byField: Map<RecordField, string>; rest: string[] } {
  const byField = new Map<RecordField, string>();
  const { fieldErrors = {}, formErrors = [] } = error instanceof ApiError ? error : {};
  const rest = [...formErrors];
  const preferred = [...fields.filter(canShow), ...fields];
  for (const [name, messages] of Object.entries<string[]>(fieldErrors)) {
    const text = [...new Set(messages)].join(" ");
    const field = fieldNamed(name, preferred, bodyKey);
    if (field && canShow(field)) byField.set(field, [byField.get(field), text].filter(Boolean).join(" "));
    else rest.push(!field && WHOLE_RECORD.includes(name) ? text : `${field?.labelText || name}: ${text}`);
  }
  return { byField, rest: byField.size + rest.length > 0 ? rest : [error.message] };
}

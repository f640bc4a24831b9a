import { rulesFor } from "./admission.js";
import { processorFor, type AnyAsker, type Kit } from "./kit.js";
import type { FileContext, StoredFile } from "./processor.js";
import { findRecords } from "./records.js";
import { Refusal } from "./refusals.js";

/** One upload field of a form. The same description serves to render it and to read what it posts. */
export interface UploadField {
  objectType: string;
  context?: FileContext;
  name?: string;
  id?: string;
  label?: string;
  required?: boolean;
  disabled?: boolean;
  bigPreview?: boolean;
}

type Attributes = Record<string, string | number | boolean | object | undefined>;

function element(tag: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).map(([name, value]) => {
    if (value === undefined || typeof value === "boolean") return value ? ` ${name}` : "";
    const text = typeof value === "object" ? JSON.stringify(value) : String(value);
    return ` ${name}="${text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)}"`;
  });
  return `<${tag}${written.join("")}>${content}</${tag}>`;
}

export function renderFile(file: StoredFile, metaData?: Record<string, unknown>): string {
  return element("woltlab-core-file", {
    "file-id": file.id,
    "data-filename": file.filename,
    "data-file-size": file.fileSize,
    "data-mime-type": file.mimeType,
    "data-link": file.link,
    "data-thumbnails": file.thumbnails.map(({ identifier, link }) => ({ identifier, link })),
    "data-meta-data": metaData,
  });
}

export async function renderUpload(kit: Kit, field: UploadField, files: StoredFile[] = []): Promise<string> {
  const { objectType, context = {}, id, name, label, required, disabled } = field;
  const processor = processorFor(kit, objectType);
  const { extensions, maximumSize, maximumCount } = await rulesFor(kit, processor, context);
  const resize = processor.getResizeConfiguration();
  const attributes = {
    ...{ id, name, label, required, disabled },
    endpoint: kit.endpoint,
    protocol: "chunked",
    "big-preview": field.bigPreview,
    "data-object-type": objectType,
    "data-context": context,
    "data-file-extensions": extensions.join(",") || undefined,
    "data-maximum-count": maximumCount ?? -1,
    "data-maximum-size": maximumSize,
    "data-resize-configuration": resize.maxWidth > 0 || resize.maxHeight > 0 ? resize : undefined,
  };
  return element("woltlab-core-file-upload", attributes, files.map((file) => renderFile(file)).join(""));
}

export async function readField(
  kit: Kit,
  { objectType, context = {}, name = "", required }: UploadField,
  values: readonly unknown[],
  asker: AnyAsker,
): Promise<StoredFile[]> {
  const processor = processorFor(kit, objectType);
  const ids = [...new Set(values.map(String))].filter(Boolean);
  if (required && ids.length === 0) throw new Refusal(name, "empty", "Add a file.");
  const maximumCount = (await processor.getMaximumCount(context)) ?? Infinity;
  if (ids.length > maximumCount) throw new Refusal(name, "maximumFiles", `Add no more than ${maximumCount}.`);

  const files = (await findRecords(kit, ids)).map(({ file }) => file);
  const foreign = new Refusal(name, "adopt", "A file does not exist, or does not belong here.");
  if (files.length < ids.length) throw foreign;
  for (const file of files)
    if (file.objectType !== objectType || !(await processor.canAdopt(file, context, asker))) throw foreign;
  return files;
}

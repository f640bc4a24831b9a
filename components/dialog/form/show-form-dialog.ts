import { request } from "../../../core/http/request.js";
import { dialogPhrase } from "../../../core/phrases/index.js";
import { createDialog, showUntilClosed, type Placement } from "../create-dialog.js";
import "../define.js";
import { loadContent, servedContent } from "../placeholder.js";
import type { FormDialogResult } from "../types.js";
import type { FormDialog } from "./form-dialog.js";

interface FormDialogOptions extends Placement {
  /** The title while the form loads, and afterwards if the server gives none. */
  label?: string;
}

/**
 * Shows the form at an address, in WoltLab's JSON or as HTML, until the server accepts it or the user leaves.
 * The dialog opens before the form's code has come: later, it would catch keys that were meant for the page.
 */
export async function showFormDialog<Result = unknown>(
  endpoint: string,
  options: FormDialogOptions = {},
): Promise<FormDialogResult<Result>> {
  if (!endpoint) throw new TypeError("A form dialog needs the address of its form.");
  const dialog = createDialog(options);
  dialog.label = options.label?.trim() || dialogPhrase(dialog.settings, "form.title");
  dialog.attachControls({ cancel: "" });

  let form: FormDialog | undefined;
  const closed = new AbortController();
  const showing = showUntilClosed(dialog, options.signal);
  void loadContent(dialog, closed.signal, async () => {
    const [reply, { FormDialog }] = await Promise.all([
      request(dialog.settings, endpoint, { signal: closed.signal }),
      servedContent.load(dialog),
    ]);
    if (!closed.signal.aborted) form = new FormDialog(dialog, reply, endpoint);
  });
  await showing;
  closed.abort();
  dialog.remove();
  return ((await form?.outcome()) ?? { ok: false, result: undefined }) as FormDialogResult<Result>;
}

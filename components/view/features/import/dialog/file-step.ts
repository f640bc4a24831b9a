import { html, nothing, type TemplateResult } from "lit";
import { formatFilesize } from "../../../../../core/format-filesize.js";
import { interactionPhrase } from "../../../../../core/phrases/index.js";
import { MAX_FILE_BYTES, MAX_LINES } from "../../../../../core/tabular/limits.js";
import { icon } from "../../../../base/icons.js";
import { idFieldsOf, importKeyOf } from "../import-fields.js";
import type { ImportField } from "../plan.js";
import { saveTemplate } from "./downloads.js";
import { downloadButton, SHEET, type Screen } from "./screen.js";

function howLinesFindRecords({ session: { view }, fields, say }: Screen): string {
  const importKey = importKeyOf(view);
  const names = importKey.length > 0 ? importKey : idFieldsOf(view);
  const key = fields
    .filter(({ field }) => names.includes(field))
    .map(({ title }) => interactionPhrase(view.settings, "outcome.named", { name: title }));
  return say(importKey.length > 0 ? "howByKey" : "howById", { key: key.join(" + ") });
}

export function renderFileStep(screen: Screen): TemplateResult {
  const { say, settings, fields, isDraggedOver, chooseFile, attempt } = screen;
  const size = formatFilesize(MAX_FILE_BYTES, settings.locale);
  const chip = ({ title, required, isWritable }: ImportField): TemplateResult =>
    html`<li>
      <bdi>${title}</bdi> ${required && isWritable ? html`<small>${say("required")}</small>` : nothing}
    </li>`;
  return html`<div class="zone" @click=${chooseFile}>
      <span class="emblem accent">${icon(SHEET)}</span>
      <p class="invitation">${say(isDraggedOver ? "release" : "drop")}</p>
      <button class="button primary" type="button" aria-describedby="limits" data-start>
        ${say("choose")}
      </button>
      <p class="muted" id="limits">${say("limits", { size, count: MAX_LINES })}</p>
    </div>
    <section>
      <header>
        <div>
          <h3>${say("fields")}</h3>
          <p class="muted">${howLinesFindRecords(screen)} ${say("safe")}</p>
        </div>
      </header>
      <ul class="chips">
        ${fields.map(chip)}
      </ul>
      <div class="buttons">
        ${downloadButton(say("templateXlsx"), () => attempt(saveTemplate(screen, "xlsx")))}
        ${downloadButton(say("templateCsv"), () => attempt(saveTemplate(screen, "csv")))}
      </div>
    </section>`;
}

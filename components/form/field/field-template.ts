// What a field draws around its editor.
import { html, nothing, type TemplateResult } from "lit";
import { baseTypeOf } from "../../../core/fields/registry.js";
import { formatValue, isEmptyValue } from "../../../core/fields/values.js";
import { labelText } from "../../../core/phrases/translate.js";
import { formPhrase } from "../../../core/phrases/writing/index.js";
import { ALERT, icon } from "../../base/icons.js";
import type { Editing, Editor } from "../editors/editor.js";
import type { FieldMode, FieldState } from "./field-state.js";

interface FieldView {
  mode: FieldMode;
  isDetailView?: boolean;
  state: FieldState;
  editing: Editing;
  editor: Editor;
  label: string;
  error?: string;
  settle(this: void, keep: "mine" | "theirs"): void;
}

const skeleton = html`<div class="skeleton" part="skeleton"></div>`;

function shown({ editing, editor }: FieldView, value: unknown): TemplateResult {
  const isEmpty = isEmptyValue(value);
  const text = isEmpty ? "" : (editor.renderReadonly?.({ ...editing, value }) ?? formatValue(value, editing));
  if (text !== "") return html`<bdi class=${typeof text === "string" ? "text" : ""}>${text}</bdi>`;
  const empty = formPhrase(editing.settings, "record.empty");
  return html`<span class="empty" role="img" aria-label=${empty}>${"—"}</span>`;
}

/** A value beside the field's own. A field's file elements can stand in only one place, so there it is the id. */
function shownAside(view: FieldView, value: unknown): TemplateResult {
  return shown(
    baseTypeOf(view.editing.field) === "file" ? { ...view, editor: { render: view.editor.render } } : view,
    value,
  );
}

function conflict(view: FieldView): TemplateResult {
  const { settings, value, stored } = view.editing;
  const choice = (side: "mine" | "theirs", content: unknown, action: string): TemplateResult =>
    html`<div class="choice">
      <span class="side">${formPhrase(settings, `record.${side}`)}</span>
      <span id=${side}>${content}</span>
      <button type="button" class="button" aria-describedby=${side} @click=${() => view.settle(side)}>
        ${action}
      </button>
    </div>`;
  return html`<div part="conflict" role="group" aria-labelledby="label conflict">
    <p id="conflict">${formPhrase(settings, "record.changedByOther")}</p>
    ${choice("mine", shownAside(view, value), formPhrase(settings, "record.keepMine"))}
    ${choice("theirs", shownAside(view, stored), formPhrase(settings, "record.takeTheirs"))}
  </div>`;
}

function hint({ editing: { field, settings } }: FieldView): unknown {
  return field.hint ? html`<p id="hint" part="hint">${labelText(settings, field.hint)}</p>` : nothing;
}

function readonlyField(view: FieldView): TemplateResult {
  const { mode, isDetailView, state, editing, label } = view;
  const unsent =
    state.unsent &&
    html`<p part="hint">
      ${formPhrase(editing.settings, "record.unsent")} ${shownAside(view, state.unsent.value)}
    </p>`;
  return html`<dl part="field" class="field readonly ${isDetailView ? "showing" : mode}">
    <dt part="label">${label}</dt>
    <dd>
      <div part="value">${mode === "loading" ? skeleton : shown(view, state.value)}</div>
      ${isDetailView ? nothing : hint(view)}${unsent}
    </dd>
  </dl>`;
}

function editableField(view: FieldView): TemplateResult {
  const { mode, state, editor, editing, label, error } = view;
  const mark = editing.control.isRequired ? html`<span part="required" aria-hidden="true"></span>` : nothing;
  return html`<div part="field" class="field ${mode} type-${baseTypeOf(editing.field)}">
    ${label ? html`<label id="label" part="label" for="control">${label}${mark}</label>` : nothing}
    <div class="editor">${mode === "loading" ? skeleton : editor.render(editing)}</div>
    <div aria-live="polite">
      ${error && html`<p id="error" part="error">${icon(ALERT)}<span>${error}</span></p>`}
    </div>
    ${hint(view)}${state.hasConflict ? conflict(view) : nothing}
  </div>`;
}

export function fieldTemplate(view: FieldView, hasControl: boolean): TemplateResult {
  return hasControl ? editableField(view) : readonlyField(view);
}

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { commonPhrase, listPhrase } from "../../core/phrases/index.js";
import { choicePhrase } from "../../core/phrases/writing/index.js";
import { MAX_VALUE_LENGTH } from "../../core/query/query.js";
import { CHECK, CLOSE, icon } from "../base/icons.js";
import { onChipKey } from "./chip-keys.js";
import { renderChip, type Chosen } from "./chip.js";
import type { Combobox, Suggestion } from "./combobox.js";
import { isChosen, type Picking } from "./picking.js";

/** What a picker shows, and what it does when the user acts. */
interface PickerView {
  picking: Picking;
  combobox: Combobox;
  isOpen: boolean;
  announcement: string;
  onMouseDown(this: void, event: MouseEvent): void;
  onClick(this: void, event: MouseEvent): void;
  onInput(this: void, event: Event): void;
  onKeyDown(this: void, event: KeyboardEvent): void;
  onBlur(this: void): void;
  remove(this: void, chosen: Chosen): void;
  showMore(this: void): void;
}

const keepFocus = (event: Event): void => event.preventDefault();

function renderOption(picking: Picking, option: Suggestion): TemplateResult {
  return html`${icon(CHECK, isChosen(picking, option) ? "" : "unticked")}
    <span .style=${option.depth ? `--_depth: ${option.depth}` : ""}><bdi>${option.label}</bdi></span>`;
}

function renderRetry({ picking, combobox }: PickerView): TemplateResult {
  return html`<button class="picker-link" type="button" tabindex="-1" @click=${combobox.suggest}>
    ${commonPhrase(picking.settings, "common.retry")}
  </button>`;
}

function renderClear({ picking: { settings, control }, remove }: PickerView, chosen: Chosen): TemplateResult {
  return html`<button
    class="picker-clear"
    type="button"
    tabindex="-1"
    aria-label=${choicePhrase(settings, "choice.clear", { label: control.label })}
    @click=${() => remove(chosen)}
  >
    ${icon(CLOSE)}
  </button>`;
}

/** The last chip is the only stop for Tab. The arrows lead to the others. */
function renderChips({ picking, remove, showMore }: PickerView): unknown {
  const { settings, control, shown, more } = picking;
  const { isDisabled } = control;
  const chips = (part: Chosen[]): unknown =>
    repeat(
      part,
      ({ id }) => id,
      (chosen) =>
        renderChip(settings, chosen, () => remove(chosen), {
          isTabStop: chosen === shown.at(-1),
          isDisabled,
        }),
    );
  const position = more?.position ?? shown.length;
  const button =
    more &&
    html`<button class="picker-link" type="button" @click=${showMore}>
      ${choicePhrase(settings, "choice.showMore", { count: more.count })}
    </button>`;
  return [chips(shown.slice(0, position)), button, chips(shown.slice(position))];
}

export function pickerTemplate(view: PickerView): TemplateResult {
  const { picking, combobox } = view;
  const { settings, control, isList, shown, text, blockedBy } = picking;
  const single = isList ? undefined : shown[0];
  const placeholder = shown.length > 0 ? nothing : (blockedBy ?? listPhrase(settings, "filter.find"));
  const status = combobox.status(settings);
  return html`<div
      class="picker-box suite-field ${isList ? "with-chips" : ""}"
      @keydown=${isList ? onChipKey : nothing}
      @mousedown=${view.onMouseDown}
      @click=${view.onClick}
    >
      ${isList ? renderChips(view) : nothing}
      <input
        id=${control.id}
        class=${single?.isLoading && text === undefined ? "loading-label" : nothing}
        role="combobox"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        maxlength=${MAX_VALUE_LENGTH}
        placeholder=${placeholder}
        aria-label=${control.label}
        aria-describedby=${control.describedBy || nothing}
        aria-invalid=${control.isInvalid ? "true" : nothing}
        aria-required=${control.isRequired ? "true" : nothing}
        aria-autocomplete="list"
        aria-expanded=${view.isOpen && combobox.hasOptions}
        aria-controls=${combobox.listId}
        aria-activedescendant=${combobox.activeId ?? nothing}
        ?disabled=${control.isDisabled}
        ?readonly=${blockedBy}
        .value=${live(text ?? single?.label ?? "")}
        @input=${view.onInput}
        @change=${(event: Event) => event.stopPropagation()}
        @keydown=${view.onKeyDown}
        @blur=${view.onBlur}
      />
      ${single && !control.isDisabled ? renderClear(view, single) : nothing}
    </div>
    <div class="picker-list" popover="manual" @mousedown=${keepFocus}>
      ${combobox.renderList({
        settings,
        label: control.label,
        isTicked: isList ? (option) => isChosen(picking, option) : undefined,
        content: (option) => renderOption(picking, option),
      })}
      <div class="picker-status" ?hidden=${combobox.hasOptions}>
        <span aria-hidden="true">${status}</span>
        ${combobox.problem ? renderRetry(view) : nothing}
      </div>
    </div>
    <div class="visually-hidden" role="status">${view.announcement || status}</div>`;
}

// How the file is read: its sheet, encoding and separator, and the field of each column.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { truncate } from "../../../../../core/truncate.js";
import { CHEVRON_RIGHT, icon } from "../../../../base/icons.js";
import type { FileColumn, FileFacts } from "../plan.js";
import { DELIMITERS } from "./questions.js";
import type { Screen } from "./screen.js";
import type { Setting } from "./session.js";

const ENCODINGS = [
  ...["UTF-8", "UTF-16LE", "UTF-16BE", "Windows-1252", "Windows-1250", "Windows-1251", "Windows-1253"],
  ...["Windows-1254", "Windows-1255", "Windows-1256", "Windows-1257", "ISO-8859-2", "ISO-8859-15"],
  ...["Macintosh", "Shift_JIS", "GB18030", "Big5", "EUC-KR"],
];
const SAMPLE_LENGTH = 30;

type Choices = [value: string, label: string][];

const valueOf = ({ target }: Event): string => (target as HTMLSelectElement).value;

function optionsOf(choices: Choices, chosen: string): TemplateResult[] {
  return choices.map(
    ([value, label]) => html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`,
  );
}

function renderSetting(
  { session, say }: Screen,
  setting: Setting & ("sheet" | "encoding" | "delimiter"),
  choices: Choices,
): unknown {
  if (session.questions.some(({ option }) => option === setting)) return nothing;
  const chosen = String(session.options[setting] ?? session.facts![setting] ?? "");
  const isListed = choices.some(([value]) => value === chosen);
  return html`<label>
    <span>${say(setting)}</span>
    <select
      class="suite-field"
      aria-label=${say(setting)}
      @change=${(event: Event) => session.set(setting, valueOf(event))}
    >
      ${optionsOf(isListed ? choices : [[chosen, chosen || say("automatic")], ...choices], chosen)}
    </select>
  </label>`;
}

function renderSettings(screen: Screen, { format, sheets }: FileFacts): unknown {
  const settings =
    format === "text"
      ? [
          renderSetting(
            screen,
            "encoding",
            ENCODINGS.map((name) => [name.toLowerCase(), name]),
          ),
          renderSetting(
            screen,
            "delimiter",
            [...DELIMITERS].map(([sign, word]) => [sign, screen.say(word)]),
          ),
        ]
      : [
          sheets.length > 1
            ? renderSetting(
                screen,
                "sheet",
                sheets.map((name) => [name, name]),
              )
            : nothing,
        ];
  return settings.some((setting) => setting !== nothing)
    ? html`<div class="settings">${settings}</div>`
    : nothing;
}

const headingOf = ({ say }: Screen, { heading, index }: FileColumn): string =>
  heading || say("unnamed", { number: index + 1 });

export const needsAttention = ({ match }: FileColumn): boolean => match === "none" || match === "twin";

function remarkOn({ say, fields }: Screen, { field, match }: FileColumn): string | undefined {
  if (match === "none" || match === "twin" || match === "read-only") return say(`match.${match}`);
  return fields.some((known) => known.field === field && known.isKey) ? say("match.key") : undefined;
}

function renderColumn(screen: Screen, column: FileColumn): TemplateResult {
  const { say, session, fields } = screen;
  const heading = headingOf(screen, column);
  const choices: Choices = fields.map(({ field, title }) => [field, title]);
  const samples = column.samples.map(
    (text) => html`<span><bdi>${truncate(text, SAMPLE_LENGTH)}</bdi></span>`,
  );
  return html`<li class=${column.field ? "" : "unread"}>
    <div>
      <bdi class="heading">${heading}</bdi>
      <small class=${needsAttention(column) ? "warning" : ""}>${remarkOn(screen, column)}</small>
      <div class="samples">${samples}</div>
    </div>
    ${icon(CHEVRON_RIGHT)}
    <select
      class="suite-field"
      aria-label=${say("mapColumn", { heading })}
      @change=${(event: Event) => session.map(column.index, valueOf(event) || null)}
    >
      ${optionsOf([["", say("leaveOut")], ...choices], column.field ?? "")}
    </select>
  </li>`;
}

export function renderColumns(screen: Screen, facts: FileFacts): unknown {
  const { say } = screen;
  const { columns } = facts;
  const settings = renderSettings(screen, facts);
  if (columns.length === 0) return settings;
  const read = columns.filter(({ field }) => field);
  const names = read.map((column) => headingOf(screen, column)).join(", ");
  return html`<details class="columns">
    <summary>
      ${icon(CHEVRON_RIGHT)}
      <span class="heading">${say("columns")}</span>
      <span class="muted"
        >${say("matched", { done: read.length, total: columns.length })}${names && ": "}${names}</span
      >
    </summary>
    ${settings}
    <ul>
      ${columns.map((column) => renderColumn(screen, column))}
    </ul>
  </details>`;
}

// What the steps of the dialog draw with.
import { html, nothing, type TemplateResult } from "lit";
import { describeWait } from "../../../../../core/http/rate-limit.js";
import type { Settings } from "../../../../../core/settings.js";
import { ALERT, icon } from "../../../../base/icons.js";
import type { ImportField } from "../plan.js";
import type { ImportSession, Work } from "./session.js";
import type { Word, Words } from "./words.js";

const DOWNLOAD = "M8 2.5v8M4.75 7.5 8 10.75l3.25-3.25M2.75 13.25h10.5";
export const SHEET = "M2.25 2.75h11.5v10.5H2.25ZM2.25 6.25h11.5M2.25 9.75h11.5M6.25 6.25v7";
const INFO = "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5ZM8 7.5V11M8 5v.01";

export interface Screen {
  readonly session: ImportSession;
  readonly settings: Settings;
  readonly say: Words;
  readonly fields: ImportField[];
  /** How many lines the user has had each list show. */
  readonly lengths: WeakMap<object, number>;
  readonly isDraggedOver: boolean;
  chooseFile(this: void): void;
  /** Shows the failure of a download. */
  attempt(this: void, saving: Promise<void>): void;
}

type Tone = "good" | "accent" | "bad" | "warning" | "plain";
export type Count = [word: Word, count: number, tone: Tone];

export function note(tone: Tone, content: unknown): TemplateResult {
  return html`<div class="note ${tone}">${icon(tone === "plain" ? INFO : ALERT)}${content}</div>`;
}

export function downloadButton(label: string, save: () => void): TemplateResult {
  const onClick = ({ detail }: MouseEvent): void => (detail > 1 ? undefined : save());
  return html`<button class="button" type="button" @click=${onClick}>${icon(DOWNLOAD)}${label}</button>`;
}

export function renderCounts({ say, settings }: Screen, counts: Count[]): TemplateResult {
  const tile = ([word, count, tone]: Count): TemplateResult =>
    html`<div class=${count > 0 ? tone : "none"}>
      <dt>${say(word)}</dt>
      <dd>${count.toLocaleString(settings.locale)}</dd>
    </div>`;
  return html`<dl class="counts">${counts.map(tile)}</dl>`;
}

export function describeCounts({ say, settings }: Screen, counts: Count[]): string {
  return counts.map(([word, count]) => `${say(word)}: ${count.toLocaleString(settings.locale)}.`).join(" ");
}

export function describeWork({ say, settings }: Screen, { kind, wait, stop }: Work): string {
  if (stop.signal.aborted) return say("stopping");
  return wait === undefined ? say(kind) : describeWait(settings, wait);
}

export function renderWork(screen: Screen, work: Work): TemplateResult {
  const { kind, done, total } = work;
  return html`<div class="work">
    <h3 tabindex="-1">${describeWork(screen, work)}</h3>
    <progress aria-label=${screen.say(kind)} value=${total ? done / total : nothing}></progress>
    <p class="muted">${kind === "running" && total ? screen.say("progress", { done, total }) : nothing}</p>
  </div>`;
}

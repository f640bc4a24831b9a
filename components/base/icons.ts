import { html, type TemplateResult } from "lit";

/** Draws a path on a 16 × 16 grid as a decorative line icon. Each path is its own export, so unused ones drop out. */
export function icon(path: string, className = ""): TemplateResult {
  return html`<svg class="suite-icon ${className}" viewBox="0 0 16 16" aria-hidden="true">
    <path d=${path} />
  </svg>`;
}

export const ALERT = "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5ZM8 5v3.5M8 11v.01";
export const ARROW_UP = "M8 13V3M4 7l4-4 4 4";
export const CHECK = "m3 8.5 3.5 3.5L13 4.5";
export const CHEVRON_LEFT = "M10 3.5 5.5 8l4.5 4.5";
export const CHEVRON_RIGHT = "M6 3.5 10.5 8 6 12.5";
export const CLOSE = "m4 4 8 8M12 4l-8 8";
export const FILTER = "M2 4h12M4.5 8h7M6.75 12h2.5";
export const LOCK = "M3.25 7.25h9.5v6.5h-9.5ZM5.25 7.25V5a2.75 2.75 0 0 1 5.5 0v2.25";
export const SEARCH = "M7 2.25a4.75 4.75 0 1 0 0 9.5 4.75 4.75 0 0 0 0-9.5ZM10.5 10.5 14 14";

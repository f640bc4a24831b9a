const SHEET = "M9 1.75H3.25v12.5h9.5V5.5ZM9 1.75V5.5h3.75";

/** By the names that WoltLab's `iconName` has. */
export const FILE_ICONS = {
  file: SHEET,
  "file-lines": `${SHEET}M5.75 8.5h4.5M5.75 11h3`,
  "file-zipper": `${SHEET}M6 4.5v.01M6 7v.01M6 9.5v2`,
  "file-image": "M2 2.75h12v10.5H2ZM2 11l3.5-3.5 3 3L10.5 9 14 12M10.5 6v.01",
  "file-video": "M2 2.75h12v10.5H2ZM6.75 6v4L10 8Z",
  "file-audio": "M3 6.5v3M6.33 3v10M9.67 5v6M13 7v2",
};

export const RETRY = "M13.25 8a5.25 5.25 0 1 1-1.75-3.9L13.25 6M13.25 2.5V6h-3.5";
export const TRASH = "M2.5 4.25h11M6 4V2h4v2M4 4.5l.5 9.25h7L12 4.5";
export const UPLOAD = "M8 10V2.5M5 5.25l3-3 3 3M2.5 10v3.5h11V10";

export function iconNameFor(mimeType = ""): keyof typeof FILE_ICONS {
  const [, medium] = /^(image|video|audio)\//.exec(mimeType) ?? [];
  if (medium) return `file-${medium as "image"}`;
  if (/zip|tar|rar|compressed/.test(mimeType)) return "file-zipper";
  return /^text|pdf|document|word/.test(mimeType) ? "file-lines" : "file";
}

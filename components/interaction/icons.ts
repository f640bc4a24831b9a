import { CHECK, CLOSE, LOCK, SEARCH } from "../base/icons.js";

export const DOTS = "M3.25 7.6v.8M8 7.6v.8M12.75 7.6v.8";
export const CHEVRON_DOWN = "m4.5 6.25 3.5 3.5 3.5-3.5";

const RING = "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2Z";

const ICONS: Record<string, string> = {
  archive: "M2 3h12v3H2ZM3 6v7h10V6M6.5 8.75h3",
  ban: `${RING}M3.8 3.8l8.4 8.4`,
  check: CHECK,
  close: CLOSE,
  copy: "M5.5 5.5h8v8h-8ZM10.5 5.5v-3h-8v8h3",
  download: "M8 2.5v8M4.75 7.5 8 10.75l3.25-3.25M3 13.5h10",
  edit: "M2.5 13.5l.6-3L11 2.6 13.4 5l-7.9 7.9ZM9.5 4.1l2.4 2.4",
  eye: "M1.5 8C3 5 5.2 3.5 8 3.5S13 5 14.5 8C13 11 10.8 12.5 8 12.5S3 11 1.5 8ZM8 6.25a1.75 1.75 0 1 0 0 3.5 1.75 1.75 0 0 0 0-3.5Z",
  link: "M6.5 3H3v10h10V9.5M9.5 2.5h4v4M13.5 2.5 8 8",
  lock: LOCK,
  mail: "M2 3.5h12v9H2ZM2.25 4 8 8.75 13.75 4",
  plus: "M8 3v10M3 8h10",
  restore: "M2.5 2.75v3.5H6M2.75 6.25A5.5 5.5 0 1 1 2.75 9.75",
  search: SEARCH,
  star: "m8 2 1.85 3.9 4.15.55-3.05 2.95.75 4.2L8 11.55 4.3 13.6l.75-4.2L2 6.45l4.15-.55Z",
  trash: "M2.5 4.25h11M6 4.25V2.5h4v1.75M3.75 4.25l.6 9.25h7.3l.6-9.25M6.6 7v3.75M9.4 7v3.75",
  user: "M8 2.5a2.75 2.75 0 1 0 0 5.5 2.75 2.75 0 0 0 0-5.5ZM3 13.5c.5-2 2.3-3.25 5-3.25s4.5 1.25 5 3.25",
};

export const ICON_NAMES = Object.keys(ICONS);

/** The path for an icon's name. A path on the 16 × 16 grid stands for itself. */
export function iconPath(name: string): string | undefined {
  if (/^m\s*[\d.-]/i.test(name)) return name;
  return Object.hasOwn(ICONS, name) ? ICONS[name] : undefined;
}

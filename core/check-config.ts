import type { Config } from "./settings.js";

/** Throws a `RangeError` that names a locale or time zone which `Intl` does not know, or a wrong `locales`. */
export function checkConfig({ locale, locales, timeZone }: Config): void {
  if (locales && locales !== "auto" && locales !== "none")
    throw new RangeError(`Invalid locales: ${JSON.stringify(locales)}. Use "auto" or "none".`);
  try {
    new Intl.DateTimeFormat(locale, { timeZone });
  } catch {
    throw new RangeError(
      `Invalid locale or time zone: ${JSON.stringify({ locale, timeZone })}. Use names like "de-CH" and "Europe/Zurich".`,
    );
  }
}

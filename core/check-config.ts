import type { Config } from "./settings.js";

/** Throws a `RangeError` that names a locale or time zone which `Intl` does not know. */
export function checkConfig({ locale, timeZone }: Config): void {
  try {
    new Intl.DateTimeFormat(locale, { timeZone });
  } catch {
    throw new RangeError(
      `Invalid locale or time zone: ${JSON.stringify({ locale, timeZone })}. Use names like "de-CH" and "Europe/Zurich".`,
    );
  }
}

/** Texts by key, for every language; or maps of them by language: `{ de: { key: "Text" } }`. */
export type Phrases = Record<string, string | Record<string, string>>;

/** What `configure()` and `<suite-config>` can set. */
export interface Config {
  /** A BCP 47 tag. Default: the nearest `lang` attribute. */
  locale?: string;
  /** `auto` fetches the phrases of each language that an element is in. Default: `none`. */
  locales?: "auto" | "none";
  /** An IANA name. Default: the browser's. */
  timeZone?: string;
  /** Prefix of endpoints that have no leading slash or scheme. */
  apiBase?: string;
  /** Sent with each request to the page's origin and to `apiBase`. */
  headers?: Record<string, string> | (() => Record<string, string> | Promise<Record<string, string>>);
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** Milliseconds to wait for a reply; 0 waits forever. Default: 30,000. */
  timeout?: number;
  phrases?: Phrases;
  csrfCookie?: string;
  csrfHeader?: string;
  /** Where users sign in after their session has ended. Default: the page's own address. */
  signInUrl?: string;
  /** Prefix of every stored key, such as the user's id. */
  storageScope?: string;
}

/** What requests need to know about the page, handed in because `core/` has no DOM. */
export interface PageAccess {
  baseUrl(): string;
  origin(): string;
  cookies(): string;
  csrfMetaToken(): string | undefined;
  /** Spring's token, and the header that the page names for it. */
  springCsrf?(): { token?: string; header?: string };
  address?(): string;
  /** Notes that the session has ended, and with it the tokens in the page. */
  expireTokens?(): void;
  /** Fetches new tokens if they have expired. */
  renewTokens?(): Promise<void>;
}

/** The configuration that holds at one place in the page. */
export interface Settings extends Config {
  locale: string;
  page: PageAccess;
  /** Makes the settings differ once the file of their language has run, so that all is drawn again. */
  hasAddedPhrases?: boolean;
}

export type LocaleSettings = Pick<Settings, "locale" | "timeZone" | "phrases">;

function mergePhrases(base: Phrases = {}, added: Phrases): Phrases {
  const merged = { ...base };
  for (const [key, value] of Object.entries(added)) {
    const earlier = base[key];
    merged[key] = typeof value === "object" && typeof earlier === "object" ? { ...earlier, ...value } : value;
  }
  return merged;
}

/** Phrases add up; every other setting replaces the one before. */
export function mergeConfig(base: Config, overrides: Config): Config {
  const merged = { ...base, ...overrides };
  if (overrides.phrases) merged.phrases = mergePhrases(base.phrases, overrides.phrases);
  return merged;
}

import { addedPhrases, LANGUAGE_ADDED } from "../../core/phrases/languages.js";
import { mergeConfig, type Config, type PageAccess, type Settings } from "../../core/settings.js";
import { ancestry, isElement } from "../base/dom.js";
import { expireTokens, metaContent, renewTokens } from "./meta-tokens.js";
import { pageConfig } from "./page-defaults.js";

const listeners = new Set<() => void>();
let languageObserver: MutationObserver | undefined;

export const notifyWatchers = (): void => listeners.forEach((listener) => listener());

/**
 * Calls back when the page's defaults or a `lang` attribute change, or a language is added, until the returned
 * function is called.
 */
export function watchPageConfig(listener: () => void, watched: Document = document): () => void {
  languageObserver ??= new MutationObserver(notifyWatchers);
  languageObserver.observe(watched, { subtree: true, attributeFilter: ["lang"] });
  addEventListener(LANGUAGE_ADDED, notifyWatchers);
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) languageObserver?.disconnect();
  };
}

const page: PageAccess = {
  baseUrl: () => document.baseURI,
  origin: () => origin,
  cookies: () => document.cookie,
  csrfMetaToken: () => metaContent("csrf-token"),
  springCsrf: () => ({ token: metaContent("_csrf"), header: metaContent("_csrf_header") }),
  address: () => location.href,
  expireTokens,
  renewTokens,
};

function nearestLanguage(element: Element): string {
  for (const node of ancestry(element)) {
    // PHP and Python spell locales `de_DE`.
    const tag = isElement(node) && node.getAttribute("lang")?.replaceAll("_", "-");
    try {
      if (tag) return Intl.getCanonicalLocales(tag)[0]!;
    } catch {
      // A malformed tag says nothing; an outer one may.
    }
  }
  return "en";
}

/** The settings at an element, given what the `<suite-config>`s around it override. */
export function settingsAt(element: Element = document.documentElement, overrides: Config = {}): Settings {
  const config = mergeConfig(pageConfig, overrides);
  const locale = config.locale ?? nearestLanguage(element);
  return {
    ...config,
    apiBase: config.apiBase ?? (globalThis as { WSC_RPC_API_URL?: string }).WSC_RPC_API_URL,
    locale,
    hasAddedPhrases: Boolean(addedPhrases(locale)),
    page,
  };
}

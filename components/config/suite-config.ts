import { ContextConsumer, ContextProvider } from "@lit/context";
import { css, html, type CSSResultGroup, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { checkConfig } from "../../core/check-config.js";
import { mergeConfig, type Config, type Phrases } from "../../core/settings.js";
import { messageOf } from "../../core/values.js";
import { objectFrom, reportMistake } from "../base/mistakes.js";
import { StyledElement } from "../base/styled-element.js";
import { configContext } from "./context.js";

/**
 * Overrides the page's configuration for the elements inside it. It can be nested.
 *
 * @tag suite-config
 * @slot - The part of the page that it configures.
 */
export class SuiteConfig extends StyledElement {
  static override styles: CSSResultGroup = css`
    :host {
      display: contents;
    }
  `;

  /** A BCP 47 tag, such as `de-CH`. */
  @property() locale?: string;
  /** `auto` fetches the phrases of each language that an element inside is in. */
  @property() locales?: "auto" | "none";
  /** An IANA time zone, such as `Europe/Zurich`. */
  @property({ attribute: "time-zone" }) timeZone?: string;
  /** Prefix of endpoints that have no leading slash or scheme. */
  @property({ attribute: "api-base" }) apiBase?: string;
  /** Headers for requests to the page's origin and `api-base`; JSON in the attribute. */
  @property() headers?: Config["headers"] | string;
  /** Stands in for the global `fetch`. */
  @property({ attribute: false }) fetch?: Config["fetch"];
  /** Milliseconds to wait for a reply; 0 waits forever. */
  @property({ type: Number }) timeout?: number;
  /** Phrases by key, or by language and key; JSON in the attribute. */
  @property() phrases?: Phrases | string;
  /** The cookie that holds the CSRF token. */
  @property({ attribute: "csrf-cookie" }) csrfCookie?: string;
  /** The header that carries the CSRF token. */
  @property({ attribute: "csrf-header" }) csrfHeader?: string;
  /** Where users sign in after their session has ended. */
  @property({ attribute: "sign-in-url" }) signInUrl?: string;
  /** Prefix of every stored key, such as the user's id. */
  @property({ attribute: "storage-scope" }) storageScope?: string;

  readonly #outer = new ContextConsumer(this, { context: configContext, subscribe: true });
  readonly #provider = new ContextProvider(this, { context: configContext, initialValue: {} });

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // Its next place may have no `<suite-config>` around it to replace the value.
    this.#outer.value = undefined;
    this.requestUpdate();
  }

  protected override willUpdate(): void {
    const own: Config = {
      locale: this.locale?.replaceAll("_", "-") || undefined,
      locales: this.locales || undefined,
      timeZone: this.timeZone || undefined,
      apiBase: this.apiBase,
      headers: objectFrom(this, "headers", this.headers),
      fetch: this.fetch,
      timeout: this.timeout,
      phrases: objectFrom(this, "phrases", this.phrases),
      csrfCookie: this.csrfCookie,
      csrfHeader: this.csrfHeader,
      signInUrl: this.signInUrl,
      storageScope: this.storageScope,
    };
    for (const name of ["locale", "locales", "timeZone"] as const) {
      try {
        checkConfig({ [name]: own[name] });
      } catch (error) {
        reportMistake(this, messageOf(error));
        own[name] = undefined;
      }
    }
    const given = Object.entries(own).filter(([, value]) => value !== undefined && value !== null);
    this.#provider.setValue(mergeConfig(this.#outer.value ?? {}, Object.fromEntries(given)));
  }

  protected override render(): TemplateResult {
    return html`<slot></slot>`;
  }
}

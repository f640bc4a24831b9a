import { ContextConsumer } from "@lit/context";
import type { ReactiveController, ReactiveElement } from "lit";
import type { Config, Settings } from "../../core/settings.js";
import { define } from "../base/define.js";
import { ancestry } from "../base/dom.js";
import { configContext, inheritedOverrides } from "./context.js";
import { fetchLanguage } from "./fetch-language.js";
import { settingsAt, watchPageConfig } from "./page-config.js";
import { SuiteConfig } from "./suite-config.js";

function isSame(a: Settings, b: Settings): boolean {
  return (Object.keys({ ...a, ...b }) as (keyof Settings)[]).every((key) => a[key] === b[key]);
}

/** Keeps an element's settings current. `value` is a new object only after a change, so it serves as a cache key. */
export class SettingsController implements ReactiveController {
  /** Resolves once every `<suite-config>` around the element has had its say. */
  ready?: Promise<void>;

  readonly #host: ReactiveElement;
  #overrides?: Config;
  #value?: Settings;
  #stopWatching?: () => void;

  constructor(host: ReactiveElement) {
    this.#host = host;
    const callback = (overrides: Config): void => {
      this.#overrides = overrides;
      this.#refresh();
    };
    // A page need not import the tag to use it. It has to be defined before the consumer asks.
    host.addController({
      hostConnected: () => this.#providers.length > 0 && define("suite-config", SuiteConfig),
    });
    new ContextConsumer(host, { context: configContext, subscribe: true, callback });
    host.addController(this);
  }

  get value(): Settings {
    return (this.#value ??= this.#read());
  }

  get #providers(): SuiteConfig[] {
    return [...ancestry(this.#host)].filter(
      (node) => (node as Element).localName === "suite-config",
    ) as SuiteConfig[];
  }

  /** What the host's next update should wait for, so as not to show English before its own language. */
  languageArrival(): Promise<void> | undefined {
    // A `<suite-config>` may have its first update after the host's.
    return !this.#host.hasUpdated && this.#providers.some(({ locales }) => locales)
      ? this.ready?.then(() => fetchLanguage(this.value))
      : fetchLanguage(this.value);
  }

  hostConnected(): void {
    this.ready = this.#providersReady();
    this.#stopWatching = watchPageConfig(() => this.#refresh(), this.#host.ownerDocument);
    this.#refresh();
  }

  hostDisconnected(): void {
    this.#stopWatching?.();
    this.#overrides = undefined;
  }

  /** Each `<suite-config>` passes its values on when it updates, the outermost first. */
  async #providersReady(): Promise<void> {
    for (const provider of this.#providers.reverse()) await provider.updateComplete;
  }

  #read(): Settings {
    return settingsAt(this.#host, inheritedOverrides.get(this.#host) ?? this.#overrides);
  }

  #refresh(): void {
    const next = this.#read();
    if (this.#value && isSame(this.#value, next)) return;
    this.#value = next;
    this.#host.requestUpdate();
  }
}

import type { Context } from "@lit/context";
import type { ReactiveController, ReactiveElement } from "lit";
import type { Config, Settings } from "../../core/settings.js";
import { ancestry } from "../base/dom.js";
import { settingsAt, watchPageConfig } from "./page-config.js";

export const configContext = "suite-elements/config" as Context<string, Config>;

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
  #unsubscribe?: () => void;

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  get value(): Settings {
    return (this.#value ??= settingsAt(this.#host, this.#overrides));
  }

  hostConnected(): void {
    this.ready = this.#subscribe();
    this.#stopWatching = watchPageConfig(() => this.#refresh());
    this.#refresh();
  }

  hostDisconnected(): void {
    this.#stopWatching?.();
    this.#unsubscribe?.();
    this.#overrides = this.#unsubscribe = undefined;
  }

  /** Speaks the context protocol itself, so that only a page with a `<suite-config>` loads `@lit/context`. */
  async #subscribe(): Promise<void> {
    const host = this.#host;
    const providers = [...ancestry(host)].filter(
      (node) => (node as Element).localName === "suite-config",
    ) as ReactiveElement[];
    if (providers.some((provider) => !provider.matches(":defined"))) await import("./define.js");

    const event = new Event("context-request", { bubbles: true, composed: true });
    const request = {
      context: configContext,
      contextTarget: host,
      subscribe: true,
      callback: this.#onOverrides,
    };
    if (host.isConnected) host.dispatchEvent(Object.assign(event, request));
    for (const provider of providers.reverse()) await provider.updateComplete;
  }

  readonly #onOverrides = (overrides: Config, unsubscribe?: () => void): void => {
    if (unsubscribe !== this.#unsubscribe) this.#unsubscribe?.();
    this.#unsubscribe = unsubscribe;
    this.#overrides = overrides;
    this.#refresh();
  };

  #refresh(): void {
    const next = settingsAt(this.#host, this.#overrides);
    if (this.#value && isSame(this.#value, next)) return;
    this.#value = next;
    this.#host.requestUpdate();
  }
}

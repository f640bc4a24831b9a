import { ContextConsumer, createContext } from "@lit/context";
import type { ReactiveController, ReactiveElement } from "lit";
import type { Config, Settings } from "../../core/settings.js";
import { settingsAt, watchPageConfig } from "./page-config.js";

export const configContext = createContext<Config>("suite-elements/config");

function isSame(a: Settings, b: Settings): boolean {
  return (Object.keys({ ...a, ...b }) as (keyof Settings)[]).every((key) => a[key] === b[key]);
}

/** Keeps an element's settings current. `value` is a new object only after a change, so it serves as a cache key. */
export class SettingsController implements ReactiveController {
  readonly #host: ReactiveElement;
  #overrides?: Config;
  #value?: Settings;
  #stopWatching?: () => void;

  constructor(host: ReactiveElement) {
    this.#host = host;
    new ContextConsumer(host, {
      context: configContext,
      subscribe: true,
      callback: (overrides) => {
        this.#overrides = overrides;
        this.#refresh();
      },
    });
    host.addController(this);
  }

  get value(): Settings {
    return (this.#value ??= settingsAt(this.#host, this.#overrides));
  }

  hostConnected(): void {
    this.#stopWatching = watchPageConfig(() => this.#refresh());
    this.#refresh();
  }

  hostDisconnected(): void {
    this.#stopWatching?.();
    this.#overrides = undefined;
  }

  #refresh(): void {
    const next = settingsAt(this.#host, this.#overrides);
    if (this.#value && isSame(this.#value, next)) return;
    this.#value = next;
    this.#host.requestUpdate();
  }
}

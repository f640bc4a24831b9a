import { LitElement } from "lit";
import type { Settings } from "../../core/settings.js";
import themes from "../../styles/themes.css";
import { SettingsController } from "../config/settings-controller.js";
import { adoptStyles, ancestry } from "./dom.js";

/** The base of every visible element: it knows the settings and the theme that hold where it stands. */
export class SuiteElement extends LitElement {
  readonly #settings = new SettingsController(this);

  /** @internal */
  get settings(): Settings {
    return this.#settings.value;
  }

  /** @internal */
  get settingsReady(): Promise<void> | undefined {
    return this.#settings.ready;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // `data-theme` may stand on any ancestor, so every enclosing root needs the rules that read it.
    for (const node of ancestry(this)) adoptStyles(node, themes);
  }
}

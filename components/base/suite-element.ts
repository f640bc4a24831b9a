// Every element uses these. Named here, they stay in one chunk with Lit when a bundler splits the code.
import "lit/decorators.js";
import type { Settings } from "../../core/settings.js";
import themes from "../../styles/themes.css";
import { SettingsController } from "../config/settings-controller.js";
import { adoptStyles, ancestry } from "./dom.js";
import { survivePageTranslation } from "./translated-text.js";
import { StyledElement } from "./styled-element.js";

/** Told the document or shadow root in which an element of ours is connected. */
export const rootListeners = new Set<(root: Node) => void>();

/**
 * The base of every visible element: it knows the settings and the theme that hold where it stands.
 *
 * @cssprop [--suite-color-accent=#4f52d9] - The brand colour. Text on it, links, tints and focus rings are derived from it.
 * @cssprop --suite-color-on-accent - Text on the brand colour. By default black or white, whichever is readable.
 * @cssprop [--suite-color-danger=#c9252d] - Destructive actions and errors. White text stands on it.
 * @cssprop --suite-color-success - The marks of a finished upload and of a notice.
 * @cssprop --suite-color-warning - Conflicts, and the warnings of an import.
 * @cssprop --suite-color-surface - The background of views, fields and files.
 * @cssprop --suite-color-raised - The background of buttons, menus, panels, dialogs and notices.
 * @cssprop --suite-color-text - Text.
 * @cssprop --suite-color-muted - Column headings, hints and icons.
 * @cssprop --suite-color-border - Frames and dividers.
 * @cssprop --suite-color-control-border - The edges of buttons and fields.
 * @cssprop --suite-color-focus - Focus rings. By default the colour of links.
 * @cssprop --suite-font-family - The typeface. By default the page's.
 * @cssprop [--suite-font-size=0.875rem] - The size of text, which icons follow.
 * @cssprop [--suite-space=0.25rem] - The unit of all spacing.
 * @cssprop [--suite-radius=0.375rem] - The corners of controls. Those of frames are a multiple.
 * @cssprop [--suite-control-height=2rem] - The height of buttons and fields. On touch screens the default is 2.75rem.
 * @cssprop --suite-shadow - The shadow of menus, panels, dialogs and notices.
 * @cssprop [--suite-duration=150ms] - The length of transitions. With reduced motion there are none.
 */
export class SuiteElement extends StyledElement {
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
    for (const root of [this, this.renderRoot]) survivePageTranslation(root);
    // `data-theme` may stand on any ancestor, so every enclosing root needs the rules that read it.
    for (const node of ancestry(this)) adoptStyles(node, themes);
    for (const listener of rootListeners) listener(this.getRootNode());
  }

  protected override scheduleUpdate(): void | Promise<unknown> {
    return this.#settings.languageArrival()?.then(() => super.scheduleUpdate()) ?? super.scheduleUpdate();
  }
}

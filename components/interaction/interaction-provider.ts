import { css, ReactiveElement, type CSSResultGroup } from "lit";
import { ItemCollection } from "./item-collection.js";
import type { Action, Interaction } from "./types.js";

/**
 * Holds the `<interaction-item>`s for one kind of object, and serves any number of views and menus by its `id`.
 *
 * @tag interaction-provider
 * @fires {CustomEvent<{provider: InteractionProvider}>} interaction-collecting - Once, before first use: the moment for plugins.
 */
export class InteractionProvider extends ReactiveElement {
  static override styles: CSSResultGroup = css`
    :host {
      display: none;
    }
  `;

  readonly #items: ItemCollection = new ItemCollection(this);

  /** @internal */
  get actions(): Action[] {
    return this.#items.actions;
  }

  /** Adds an item at the end, wherever this provider is used. */
  addInteraction(interaction: Interaction): void {
    this.#items.add(interaction);
  }
}

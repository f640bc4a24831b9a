import { ReactiveElement } from "lit";
import { reportMistake } from "./mistakes.js";

/** Tells the enclosing element that one of its parts has changed. */
export const PART_CHANGE = "suite-part-change";

/** An element that draws nothing, and only describes something to the element around it. */
export class DescribedElement extends ReactiveElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override updated(): void {
    const tag = this.localName;
    if ([...this.children].some((child) => child instanceof DescribedElement)) {
      reportMistake(
        this,
        `it holds the tags that follow it, since HTML ignores "/>". Close it with </${tag}>.`,
      );
    }
    this.dispatchEvent(new Event(PART_CHANGE, { bubbles: true }));
  }

  /**
   * The properties as plain data, which later changes leave alone.
   * @internal
   */
  describe(): object {
    const names = [...(this.constructor as typeof DescribedElement).elementProperties.keys()];
    return Object.fromEntries(names.map((name) => [name, this[name as keyof this] ?? undefined]));
  }
}

import { ReactiveElement } from "lit";
import { property } from "lit/decorators.js";
import type { Option } from "../../core/query/query.js";
import { flag } from "../base/attributes.js";
import { reportMistake } from "../base/mistakes.js";

/** Tells the enclosing view that one of its parts has changed. */
export const PART_CHANGE = "suite-part-change";

/** An element that draws nothing, and describes one field to the view around it. */
export class ViewPart extends ReactiveElement {
  /** The key in each row; `a.b` reaches into objects. */
  @property() field?: string;
  /** The name that users see: text, or a phrase key. */
  @property() label?: string;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override updated(): void {
    if (this.querySelector("grid-column, view-filter, view-sort-field")) {
      const tag = this.localName;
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
    const names = [...(this.constructor as typeof ViewPart).elementProperties.keys()];
    return Object.fromEntries(names.map((name) => [name, this[name as keyof this] ?? undefined]));
  }
}

/** A part whose values may be ids with labels. */
export class LabelledViewPart extends ViewPart {
  /** The field of the same row that holds this id's label. */
  @property({ attribute: "label-field" }) labelField?: string;
  /** Gives labels and choices. It is asked with `search` or `ids[]`, and answers `[{value, label, parent?}]`. */
  @property({ attribute: "options-endpoint" }) optionsEndpoint?: string;
  /** Labels and choices, in place of `<option>` children. */
  @property({ attribute: false }) options?: Option[];
  /** Lets the filter take several choices. */
  @property({ type: Boolean, converter: flag }) multiple = false;
  /** Makes a category filter take in the subtree. */
  @property({ type: Boolean, converter: flag }) descendants = false;

  /** @internal */
  override describe(): object {
    const children = this.querySelectorAll<HTMLOptionElement>(":scope > option, :scope > optgroup > option");
    const options = [...children].map(({ value, label, dataset }) => ({
      value,
      label,
      parent: dataset.parent,
    }));
    return { ...super.describe(), options: this.options ?? (options.length > 0 ? options : undefined) };
  }
}

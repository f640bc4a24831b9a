import { property } from "lit/decorators.js";
import { flag } from "../../base/attributes.js";
import { DescribedElement } from "../../base/described-element.js";
import { listedOptions, WithOptionAttributes } from "../../fields/option-attributes.js";

/** Describes one field to the view around it. */
export class ViewPart extends DescribedElement {
  /** The key in each row; `a.b` reaches into objects. */
  @property() field?: string;
  /** The name that users see: text, or a phrase key. */
  @property() label?: string;
  /** Lets the user group by this field. */
  @property({ type: Boolean, converter: flag }) groupable = false;
}

/** A part whose values may be ids with labels. */
export class LabelledViewPart extends WithOptionAttributes(ViewPart) {
  /** Lets the filter take several choices. */
  @property({ type: Boolean, converter: flag }) multiple = false;
  /** Makes a category filter take in the subtree. */
  @property({ type: Boolean, converter: flag }) descendants = false;
  /** Shows beside each of the filter's choices how many rows it gives. */
  @property({ type: Boolean, converter: flag }) facet = false;
  /** Lets the filter ask for "is not", "is empty" and "is not empty". */
  @property({ attribute: "filter-modes", type: Boolean, converter: flag }) filterModes = false;

  /** @internal */
  override describe(): object {
    return Object.assign(super.describe(), { options: listedOptions(this) });
  }
}

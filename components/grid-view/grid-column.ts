import { property } from "lit/decorators.js";
import type { SortAs } from "../../core/fields/reading.js";
import type { SummaryKind } from "../../core/query/view-request.js";
import { flag } from "../base/attributes.js";
import { WithFieldAttributes } from "../fields/field-attributes.js";
import type { Column } from "../view/schema/fields.js";
import { LabelledViewPart } from "../view/schema/view-part.js";

/**
 * One column of a `<grid-view>`. A `<template>` child draws its cells; `<option>` children label its ids.
 *
 * @tag grid-column
 */
export class GridColumn extends WithFieldAttributes(LabelledViewPart) {
  /** Lets users change it in its cells, in the view's forms, and by import. */
  @property({ type: Boolean, converter: flag }) editable = false;
  /** Lets the user sort by this column. */
  @property({ type: Boolean, converter: flag }) sortable = false;
  /** `sum`, `avg`, `min`, `max` or `count`: shown below the column, over all matching rows, and for each group. */
  @property() summary?: SummaryKind;
  /** The field to sort by in this one's place. */
  @property({ attribute: "sort-by" }) sortBy?: string;
  /** `natural` puts `Room 2` before `Room 10`; `label` sorts ids by what is shown. */
  @property({ attribute: "sort-as" }) sortAs?: SortAs;
  /** Marks the column that names the row. */
  @property({ attribute: "title-column", type: Boolean, converter: flag }) titleColumn = false;
  /** Renderer names, separated by spaces; each is given the output of the one before. Default: that of the `type`. */
  @property() renderer?: string;
  /** The type of filter to offer for this column. Without a value, it is that of the `type`. */
  @property() filter?: string | boolean;
  /** For `link`, `user-link` and `file`: a URL with placeholders. */
  @property() href?: string;
  /** For `truncated-text`: the most characters to show. Default: 80. */
  @property({ type: Number }) length?: number;
  /** With `column-tools`: hidden until the user shows it. */
  @property({ attribute: "initially-hidden", type: Boolean, converter: flag }) initiallyHidden = false;
  /** With `column-tools`: stays in sight while the others scroll sideways, until the user unpins it. */
  @property({ type: Boolean, converter: flag }) pinned = false;
  /** Draws a cell from its value and row. A string is shown as text. */
  @property({ attribute: false }) renderCell?: Column["renderCell"];

  /** @internal */
  override describe(): Column {
    const template = this.querySelector<HTMLTemplateElement>(":scope > template") ?? undefined;
    return Object.assign(super.describe(), { template });
  }
}

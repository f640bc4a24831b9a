import { property } from "lit/decorators.js";
import type { TimeUnit } from "../../core/time.js";
import { flag } from "../base/attributes.js";
import type { ElementClass, Extended } from "../base/mixin.js";
import type { FieldDeclaration, LabelledField } from "./declaration.js";

type FieldAttributes = Omit<FieldDeclaration, keyof LabelledField>;

/** The type of a field, and what may be entered in it. */
export function WithFieldAttributes<Base extends ElementClass>(base: Base): Extended<Base, FieldAttributes> {
  abstract class WithField extends (base as ElementClass) {
    /** `text`, `long-text`, `email`, `url`, `integer`, `number`, `currency`, `boolean`, `date`, `time`, `select`, `file`, or a registered name. */
    @property() type?: string;
    /** It may not be left empty. */
    @property({ type: Boolean, converter: flag }) required = false;
    /** A form shows the value, and never sends it. */
    @property({ type: Boolean, converter: flag }) readonly = false;
    /** Emptied text is sent as `null`, and not as `""`. */
    @property({ type: Boolean, converter: flag }) nullable = false;
    /** The value of a `select` or `file` is a list. */
    @property({ type: Boolean, converter: flag }) list = false;
    /** A line of help in a form: text, or a phrase key. */
    @property() hint?: string;
    /** The value that a new record starts with, written as in JSON: `1.5`, `true`, `2025-03-08`. */
    @property() default?: unknown;
    /** A condition on the record, such as `status == 'draft'`. While it is false, the value cannot be changed. */
    @property({ attribute: "editable-if" }) editableIf?: string;
    /** A condition on the record. While it is false, a form neither shows nor sends the field. */
    @property({ attribute: "visible-if" }) visibleIf?: string;
    /** The smallest number, or the earliest day or time. */
    @property() min?: number | string;
    /** The largest number, or the latest day or time. */
    @property() max?: number | string;
    /** A number must be a multiple of this, counted from `min`. */
    @property() step?: number | string;
    /** The fewest characters. */
    @property({ type: Number }) minlength?: number;
    /** The most characters. */
    @property({ type: Number }) maxlength?: number;
    /** A regular expression that the whole text must match. */
    @property() pattern?: string;
    /** For `currency`: what follows the amount. */
    @property() currency?: string;
    /** For Unix times: `s` or `ms`. Without it, the size of a number decides. */
    @property({ attribute: "time-unit" }) timeUnit?: TimeUnit;
  }
  return WithField as Extended<Base, FieldAttributes>;
}

import { property } from "lit/decorators.js";
import type { Option } from "../../core/query/query.js";
import type { ElementClass, Extended } from "../base/mixin.js";
import type { LabelledField } from "./declaration.js";

type OptionAttributes = Omit<LabelledField, "field" | "label">;

/** Where a field's choices and labels come from. */
export function WithOptionAttributes<Base extends ElementClass>(
  base: Base,
): Extended<Base, OptionAttributes> {
  abstract class WithOptions extends (base as ElementClass) {
    /** The field of the same row that holds this id's label. */
    @property({ attribute: "label-field" }) labelField?: string;
    /** Gives labels and choices. It is asked with `search` or `ids[]`, and answers `[{value, label, parent?}]`. */
    @property({ attribute: "options-endpoint" }) optionsEndpoint?: string;
    /** Where the reply of `options-endpoint` holds its records, such as `results`. */
    @property({ attribute: "options-path" }) optionsPath?: string;
    /** The field of each record that is its option's value. Default: `value`, or else `id`. */
    @property({ attribute: "option-value" }) optionValue?: string;
    /** The field of each record that is its option's label, or a text with placeholders. */
    @property({ attribute: "option-label" }) optionLabel?: string;
    /** Labels and choices, in place of `<option>` children. */
    @property({ attribute: false }) options?: Option[];
  }
  return WithOptions as Extended<Base, OptionAttributes>;
}

const fromMarkup = new WeakSet<Option>();

/** The `options` of an element, or else its `<option>` children, if it has any. */
export function listedOptions(element: Element & OptionAttributes): Option[] | undefined {
  if (element.options) return element.options;
  const children = element.querySelectorAll<HTMLOptionElement>(":scope > option, :scope > optgroup > option");
  const options = [...children].map(({ value, label, dataset }) => ({
    value,
    label,
    parent: dataset.parent,
  }));
  for (const option of options) fromMarkup.add(option);
  return options.length > 0 ? options : undefined;
}

const isInteger = (value: unknown): boolean =>
  Number.isSafeInteger(Number(value)) && String(Number(value)) === value;

/**
 * Options as they are written to a record. HTML has only text, and a backend that checks types wants a number for an
 * integer column, so `<option>`s that are all integers become numbers. A script's options have types of their own.
 */
export function typedOptions(options: Option[] | undefined): Option[] | undefined {
  const areIntegers = options?.every(
    (option) => fromMarkup.has(option) && (option.value === "" || isInteger(option.value)),
  );
  return areIntegers
    ? options!.map((option) => (option.value === "" ? option : { ...option, value: Number(option.value) }))
    : options;
}

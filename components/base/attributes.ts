import type { ComplexAttributeConverter } from "lit";

/** Server templates write `0` or `false` for a boolean attribute that is off. */
export function isOn(attribute: string | null | undefined): boolean {
  return typeof attribute === "string" && !/^(0|false)$/i.test(attribute);
}

/** The converter of every boolean attribute. */
export const flag: ComplexAttributeConverter<boolean> = {
  fromAttribute: isOn,
  toAttribute: (value) => (value ? "" : null),
};

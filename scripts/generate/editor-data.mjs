const alternatives = ({ type }) =>
  (type?.text ?? "string").split(" | ").filter((text) => text !== "undefined");
const isFlag = (attribute) => alternatives(attribute).join() === "boolean";

/** The values of an attribute that takes one of a few words. */
function wordsOf(attribute) {
  const all = alternatives(attribute);
  return all.every((text) => text.startsWith('"')) ? all.map((text) => JSON.parse(text)) : undefined;
}

const described = (items = []) => items.map(({ name, description }) => ({ name, description }));

/** https://github.com/microsoft/vscode-html-languageservice/blob/main/docs/customData.md */
export function vsCodeData(elements) {
  const attributeOf = (attribute) => ({
    name: attribute.name,
    description: attribute.description,
    // `v` is the set of attributes that have no value.
    valueSet: isFlag(attribute) ? "v" : undefined,
    values: wordsOf(attribute)?.map((name) => ({ name })),
  });
  const tags = elements.map(({ tagName, description, attributes = [] }) => ({
    name: tagName,
    description: { kind: "markdown", value: description },
    attributes: attributes.map(attributeOf),
  }));
  return { version: 1.1, tags };
}

/** https://github.com/JetBrains/web-types */
export function webTypes(elements, { name, version }) {
  const attributeOf = (attribute) => ({
    name: attribute.name,
    description: attribute.description,
    value: isFlag(attribute)
      ? { type: "boolean" }
      : {
          type:
            wordsOf(attribute)
              ?.map((word) => `"${word}"`)
              .join(" | ") ?? "string",
        },
  });
  const elementOf = (element) => ({
    name: element.tagName,
    description: element.description,
    attributes: element.attributes?.map(attributeOf),
    slots: described(element.slots),
    js: {
      properties: described(element.members?.filter(({ kind }) => kind === "field")),
      events: described(element.events),
    },
    css: { properties: described(element.cssProperties), parts: described(element.cssParts) },
  });
  const contributions = { html: { elements: elements.map(elementOf) } };
  return { name, version, "description-markup": "markdown", "js-types-syntax": "typescript", contributions };
}

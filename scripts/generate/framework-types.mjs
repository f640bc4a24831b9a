const quote = JSON.stringify;

/** `view-load` gives `onViewLoad`, and `upload:error` gives `onUploadError`. */
const handlerName = (event) => `on-${event}`.replace(/[-:](.)/g, (_, letter) => letter.toUpperCase());

/** The types themselves come from the element's class, so the manifest only has to name its members. */
function typesOf({ name: className, tagName, members = [], attributes = [] }) {
  const element = `elements.${className}`;
  const properties = members
    .filter(({ kind, readonly }) => kind === "field" && !readonly)
    .map(({ name }) => name);
  const attributeLines = attributes
    .filter(({ name }) => !properties.includes(name))
    .map(
      ({ name, fieldName, description }) =>
        `/** ${description} */\n${quote(name)}?: ${fieldName ? `Written<${element}[${quote(fieldName)}]>` : "string"};`,
    );
  return `${quote(tagName)}: {
    element: ${element};
    properties: Partial<Pick<${element}, ${properties.map((name) => quote(name)).join(" | ") || "never"}>>;
    attributes: {\n${attributeLines.join("\n")}\n};
  };`;
}

export function frameworkTypes(elements) {
  const eventProps = elements.map(({ tagName, events = [] }) => [
    tagName,
    Object.fromEntries(events.map(({ name }) => [name, handlerName(name)])),
  ]);
  return `// Generated from custom-elements.json.
import type * as elements from "suite-elements";

/** What an attribute takes in the place of a property's value. */
type Written<Value> = Value extends number ? Value | \`\${number}\`
  : Value extends boolean ? Value | ""
  : Value extends object ? string
  : Value;

export interface Tags {\n${elements.map(typesOf).join("\n")}\n}

export const EVENT_PROPS = ${quote(Object.fromEntries(eventProps), null, 2)} as const;
`;
}

import { builtIns } from "./renderers.js";
import { RICH_RENDERERS } from "./rich-renderers.js";

for (const [name, renderer] of Object.entries(RICH_RENDERERS)) builtIns.set(name, renderer);

export { fieldsShownBy, fillTemplate, keepIfSame } from "./fill-template.js";
export { withRowLink } from "./row-link.js";

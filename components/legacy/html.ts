import { dialogFactory } from "../dialog/index.js";

/**
 * Parses trusted HTML through a public function. `dist/legacy.js` is a bundle of its own, and a copy of the
 * parser in it would ask the browser for a second Trusted Types policy.
 */
export function parseHtml(html: string): Node[] {
  return [...dialogFactory().fromHtml(html).withoutControls().content.childNodes];
}

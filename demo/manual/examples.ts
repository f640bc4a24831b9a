// Turns an HTML example of the manual into markup that runs.
import { hasData, relocated } from "./addresses.js";

const ROWS_IN_A_FRAME = 5;
const VISIBLE =
  /<(grid-view|list-view|record-form|record-field|interaction-menu|button|[\w-]+-file-upload)\b/;
const INLINE_CODE = /<(script|style)((?: type="module")?)>([^]*?)<\/\1>/g;

/** Whether there is something to see, with nothing left out, on data that suits it. All others run only in tests. */
export function isLive(example: string): boolean {
  const addresses = [...example.matchAll(/\s(?:[\w-]*endpoint|src)="([^"]*)"/g)].map(
    ([, address]) => address!,
  );
  const uploads = example.match(/<[\w-]+-file-upload\b[^>]*>/g) ?? [];
  return (
    VISIBLE.test(example) &&
    !/…\s*<\/|data-object-id|^<grid-column/.test(example) &&
    addresses.every((address) => hasData(address) || /^\/(dist|avatars)\//.test(address)) &&
    uploads.every((tag) => tag.includes("endpoint=") && /object-type="(cover|app\.attachment)"/.test(tag))
  );
}

/** Fills in what an example leaves out. */
function completed(example: string): string {
  const row = (_: unknown, id: number): string => `<tr data-object-id="x${id}"><td>Idea</td><td>1</td></tr>`;
  return example
    .replace(/<table>\s*…/, "<table><tr><th>Plan</th></tr><tr><td>Free</td></tr>")
    .replace(/…\s*<\/grid-view>/, '<grid-column field="name"></grid-column></grid-view>')
    .replace(/<form\b(?![^>]* action=)/g, '<form action="/your-page"')
    .replace("<!-- nine more -->", Array.from({ length: 9 }, row).join(""))
    .replace(/^<grid-column[^]*/, '<grid-view src="/rows.json">$&</grid-view>');
}

const withShortPages = (example: string): string =>
  example.replace(/<(?:grid|list)-view\b(?:"[^"]*"|'[^']*'|[^>])*/g, (tag) =>
    /page-size|group-by|parent-field|paging="(scroll|none)"/.test(tag) || !/\s(endpoint|src)=/.test(tag)
      ? tag
      : `${tag} page-size="${ROWS_IN_A_FRAME}"`,
  );

/** The content of an example's `<script>` and `<style>` elements, in order. */
export const inlineCode = (example: string): { isScript: boolean; code: string }[] =>
  [...example.matchAll(INLINE_CODE)].map(([, tag, , code]) => ({ isScript: tag === "script", code: code! }));

/** The showcase's policy forbids inline code. So that is fetched from below `address`, and frame.js sets `style`. */
export function runnable(example: string, address: string): string {
  let count = 0;
  return relocated(withShortPages(completed(example)))
    .replaceAll(' style="', ' data-style="')
    .replace(INLINE_CODE, (_, tag: string, type: string) =>
      tag === "script"
        ? `<script${type} src="${address}/${count++}"></script>`
        : `<link rel="stylesheet" href="${address}/${count++}" />`,
    );
}

interface HtmlPolicy {
  createHTML(html: string): string;
}
interface PolicyFactory {
  createPolicy(name: string, rules: HtmlPolicy): HtmlPolicy;
}

let policy: HtmlPolicy | undefined;

/** The one door for HTML. Only what the page's code hands over, or a trusted reply, may pass; it is not sanitised. */
function trust(html: string): string {
  const rules: HtmlPolicy = { createHTML: (text) => text };
  const { trustedTypes } = globalThis as { trustedTypes?: PolicyFactory };
  policy ??= trustedTypes?.createPolicy("suite-elements", rules) ?? rules;
  return policy.createHTML(html);
}

/** Parses trusted HTML, bare table rows included. Its scripts never run. */
export function parseHtml(html: string): DocumentFragment {
  const template = document.createElement("template");
  template.innerHTML = trust(html);
  return template.content;
}

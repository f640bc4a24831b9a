interface HtmlPolicy {
  createHTML(html: string): string;
  createScriptURL(url: string): string;
}
interface PolicyFactory {
  createPolicy(name: string, rules: HtmlPolicy): HtmlPolicy;
}

let policy: HtmlPolicy | undefined;

/** The one door for HTML. Only what the page's code hands over, or a trusted reply, may pass; it is not sanitised. */
function ownPolicy(): HtmlPolicy {
  const rules: HtmlPolicy = { createHTML: (text) => text, createScriptURL: (url) => url };
  const { trustedTypes } = globalThis as { trustedTypes?: PolicyFactory };
  return (policy ??= trustedTypes?.createPolicy("suite-elements", rules) ?? rules);
}

/** Lets one of our own files run as a script or a worker. No address from a page or a reply may get here. */
export function ownScriptUrl(url: string): string {
  return ownPolicy().createScriptURL(url);
}

/** Parses trusted HTML, bare table rows included. Its scripts never run. */
export function parseHtml(html: string): DocumentFragment {
  const template = document.createElement("template");
  template.innerHTML = ownPolicy().createHTML(html);
  return template.content;
}

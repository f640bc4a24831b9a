import { inheritSurroundings, pageOf } from "../base/surroundings.js";
import type { SuiteNoticeStack } from "./notice-stack.js";
import type { Notice, NoticeChanges, NoticeOptions } from "./types.js";

interface PlacedNoticeOptions extends NoticeOptions {
  /** The element whose settings, language, direction and theme the notice takes. Default: the page's. */
  context?: Element;
  /** Called when the notice closes, unless its action closed it. */
  onDismiss?: () => void;
  /** Adds a link to sign in. */
  signInUrl?: string;
}

const KINDS = ["success", "error", "progress"];

const stacks = new WeakMap<Document, SuiteNoticeStack>();

/** The stack is made here, since an iframe need not know our tags. */
function stackIn(page: Document): SuiteNoticeStack {
  if (!stacks.has(page)) stacks.set(page, page.adoptNode(document.createElement("suite-notice-stack")));
  return stacks.get(page)!;
}

/** `showNotice` with the options that only our own elements need. */
export function openNotice(
  text: string,
  { context, onDismiss, signInUrl, ...options }: PlacedNoticeOptions = {},
): Notice {
  const notice = document.createElement("suite-notice");
  notice.onDismiss = onDismiss;
  notice.signInUrl = signInUrl;
  if (context) inheritSurroundings(notice, context);

  function update({ kind, text = notice.text, ...rest }: NoticeChanges): void {
    if (kind && !KINDS.includes(kind)) {
      console.error(`showNotice(): "${kind}" is no kind of notice. Use one of ${KINDS.join(", ")}.`);
    } else if (kind && kind !== notice.kind) {
      notice.kind = kind;
      notice.action = notice.progress = undefined;
    }
    notice.text = text;
    if ("action" in rest) notice.action = rest.action;
    if ("progress" in rest) notice.progress = rest.progress;
  }

  update({ ...options, text });
  stackIn(pageOf(context)).add(notice);
  return { update, close: () => notice.close() };
}

/** Shows a short message in a corner of the screen, also above a modal dialog. The text is never HTML. */
export const showNotice: (text: string, options?: NoticeOptions) => Notice = openNotice;

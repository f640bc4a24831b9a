import type { Notice, NoticeOptions } from "./types.js";

/** Shows a short message in a corner of the screen, also above a modal dialog. The text is never HTML. */
export function showNotice(text: string, options?: NoticeOptions): Notice {
  const shown = import("./index.js").then(({ openNotice }) => openNotice(text, options));
  return {
    update: (changes) => void shown.then((notice) => notice.update(changes)),
    close: () => void shown.then((notice) => notice.close()),
  };
}

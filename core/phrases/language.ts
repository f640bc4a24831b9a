import type * as cells from "./cells/en.js";
import type * as everyday from "./en.js";
import type * as importing from "./import/en.js";
import type * as resources from "./resources/en.js";
import type * as spreadsheets from "./spreadsheets/en.js";
import type * as summaries from "./summaries/en.js";
import type * as tabs from "./tabs/en.js";
import type * as writing from "./writing/en.js";

type KeysIn<File> = File extends unknown ? { [Family in keyof File]: keyof File[Family] }[keyof File] : never;

type PhraseKey = KeysIn<
  | typeof cells
  | typeof everyday
  | typeof importing
  | typeof resources
  | typeof spreadsheets
  | typeof summaries
  | typeof tabs
  | typeof writing
>;

/** The phrases of all families in one language. One that is missing shows in English. */
export type Language = Partial<Record<PhraseKey | `${PhraseKey}.${Intl.LDMLPluralRule}`, string>>;

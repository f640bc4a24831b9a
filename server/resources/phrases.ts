import * as de from "../../core/phrases/resources/de.js";
import * as en from "../../core/phrases/resources/en.js";
import { shipPhrases } from "../../core/phrases/translate.js";

export const resourcePhrase = /* @__PURE__ */ shipPhrases({ en: en.resource, de: de.resource });

import { definePhrases } from "./translate.js";

export const legacyPhrase = definePhrases({
  "legacy.required": { en: "Fill in this field.", de: "Füllen Sie dieses Feld aus." },
});

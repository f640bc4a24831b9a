import { definePhrases } from "./translate.js";

export const dialogPhrase = definePhrases({
  "dialog.confirm": { en: "Confirm", de: "Bestätigen" },
  "dialog.ok": { en: "OK", de: "OK" },
  "dialog.submit": { en: "Submit", de: "Absenden" },
});

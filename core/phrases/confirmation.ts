import { definePhrases } from "./translate.js";

/** Each kind has a question, the same for an unnamed object, and a label for its button. */
export const confirmationPhrase = definePhrases({
  "confirm.delete": { en: "Delete “{name}”?", de: "„{name}“ löschen?" },
  "confirm.delete.unnamed": { en: "Delete this item?", de: "Diesen Eintrag löschen?" },
  "confirm.delete.button": { en: "Delete", de: "Löschen" },
  "confirm.delete.message": {
    en: "This cannot be undone.",
    de: "Das lässt sich nicht rückgängig machen.",
  },
  "confirm.softDelete": { en: "Move “{name}” to the trash?", de: "„{name}“ in den Papierkorb verschieben?" },
  "confirm.softDelete.unnamed": {
    en: "Move this item to the trash?",
    de: "Diesen Eintrag in den Papierkorb verschieben?",
  },
  "confirm.softDelete.button": { en: "Move to trash", de: "In den Papierkorb" },
  "confirm.restore": { en: "Restore “{name}”?", de: "„{name}“ wiederherstellen?" },
  "confirm.restore.unnamed": { en: "Restore this item?", de: "Diesen Eintrag wiederherstellen?" },
  "confirm.restore.button": { en: "Restore", de: "Wiederherstellen" },
  "confirm.disable": { en: "Disable “{name}”?", de: "„{name}“ deaktivieren?" },
  "confirm.disable.unnamed": { en: "Disable this item?", de: "Diesen Eintrag deaktivieren?" },
  "confirm.disable.button": { en: "Disable", de: "Deaktivieren" },
  "confirm.reason.required": { en: "Reason", de: "Begründung" },
  "confirm.reason.optional": { en: "Reason (optional)", de: "Begründung (optional)" },
  "confirm.reason.missing": { en: "Give a reason.", de: "Geben Sie eine Begründung an." },
});

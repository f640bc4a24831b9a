import { definePhrases } from "./translate.js";

export const selectionPhrase = definePhrases({
  "selection.row": { en: "Select {name}", de: "{name} auswählen" },
  "selection.page": { en: "Select all", de: "Alle auswählen" },
  "selection.count": { en: "{count} selected", de: "{count} ausgewählt" },
  "selection.matching": { en: "Select all {count} matching", de: "Alle {count} Treffer auswählen" },
  "selection.clear": { en: "Clear selection", de: "Auswahl aufheben" },
  "selection.finding": { en: "Finding the items…", de: "Die Einträge werden ermittelt …" },
  "selection.tooMany": {
    en: "This works on at most {count} items at a time. Narrow the selection.",
    de: "Das ist für höchstens {count} Einträge auf einmal möglich. Grenzen Sie die Auswahl ein.",
  },
  "bulk.actions": { en: "Bulk actions", de: "Sammelaktionen" },
  "bulk.stop": { en: "Stop", de: "Anhalten" },
  "bulk.progress": { en: "{label}: {done} of {total}", de: "{label}: {done} von {total}" },
  "bulk.delete": { en: "Delete {what}?", de: "{what} löschen?" },
  "bulk.softDelete": { en: "Move {what} to the trash?", de: "{what} in den Papierkorb verschieben?" },
  "bulk.restore": { en: "Restore {what}?", de: "{what} wiederherstellen?" },
  "bulk.disable": { en: "Disable {what}?", de: "{what} deaktivieren?" },
  "bulk.hidden": {
    en: "{count} of them are hidden by the current filter.",
    de: "{count} davon werden vom aktuellen Filter ausgeblendet.",
  },
  "bulk.hidden.one": {
    en: "1 of them is hidden by the current filter.",
    de: "1 davon wird vom aktuellen Filter ausgeblendet.",
  },
  "bulk.maybeHidden": {
    en: "Up to {count} of them may be hidden by the current filter.",
    de: "Bis zu {count} davon könnten vom aktuellen Filter ausgeblendet sein.",
  },
  "bulk.unsuited": {
    en: "{count} other selected items do not allow this, and are left alone.",
    de: "{count} weitere ausgewählte Einträge erlauben das nicht und bleiben unverändert.",
  },
  "bulk.unsuited.one": {
    en: "1 other selected item does not allow this, and is left alone.",
    de: "1 weiterer ausgewählter Eintrag erlaubt das nicht und bleibt unverändert.",
  },
  "bulk.maybeUnsuited": {
    en: "Those that do not allow this are left alone.",
    de: "Einträge, die das nicht erlauben, bleiben unverändert.",
  },
  "bulk.noneSuited": {
    en: "None of the selected items allows this.",
    de: "Keiner der ausgewählten Einträge erlaubt das.",
  },
  "bulk.failed": { en: "{label} failed for {what}:", de: "{label} ist für {what} fehlgeschlagen:" },
});

import type { Translation } from "../translate.js";
import type * as en from "./en.js";

export const resource: Translation<typeof en.resource> = {
  "resource.invalid": "Einige Werte können nicht gespeichert werden.",
  "resource.notWritable": "Dies kann nicht gesetzt werden.",
  "resource.key": "Dies kann nur bei einem neuen Eintrag gesetzt werden.",
  "resource.taken": "Ein anderer Eintrag hat bereits diesen Wert.",
  "resource.notAllowed": "Dieser Wert ist nicht erlaubt.",
  "resource.tooLong": "Dies ist zu lang.",
  "resource.tooPrecise": "So genau kann dies nicht gespeichert werden.",
  "resource.unfit": "Dieser Wert kann hier nicht gespeichert werden.",
  "resource.file": "Eine Datei gibt es nicht, oder sie gehört nicht hierher.",
  "resource.fileTwice": "Eine Datei ist doppelt aufgeführt.",
  "resource.tooManyFiles": "Bitte höchstens {count} hinzufügen.",
  "resource.notFound": "Dieser Eintrag wurde nicht gefunden.",
  "resource.forbidden": "Dazu fehlt Ihnen die Berechtigung.",
  "resource.outOfScope":
    "Mit diesen Werten hätten Sie keinen Zugriff auf den Eintrag. Es wurde nichts gespeichert.",
  "resource.changed": "Jemand anderes hat diesen Eintrag inzwischen geändert.",
  "resource.inUse": "Dieser Eintrag wird noch verwendet und kann nicht gelöscht werden.",
  "resource.failed": "Der Server konnte dies nicht speichern.",
};

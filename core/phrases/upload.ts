import { definePhrases } from "./translate.js";

export const uploadPhrase = definePhrases({
  "upload.choose": { en: "Choose files", de: "Dateien auswählen" },
  "upload.choose.one": { en: "Choose file", de: "Datei auswählen" },
  "upload.replace": { en: "Replace file", de: "Datei ersetzen" },
  "upload.drop": { en: "or drop them here", de: "oder hier ablegen" },
  "upload.drop.one": { en: "or drop it here", de: "oder hier ablegen" },
  "upload.release": { en: "Release to upload", de: "Zum Hochladen loslassen" },
  "upload.maximumCount": { en: "up to {count} files", de: "bis zu {count} Dateien" },
  "upload.maximumSize": { en: "up to {size} each", de: "je bis zu {size}" },
  "upload.maximumSize.one": { en: "up to {size}", de: "bis zu {size}" },

  "upload.waiting": { en: "Waiting…", de: "Wartet …" },
  "upload.preparing": { en: "Preparing…", de: "Wird vorbereitet …" },
  "upload.progress": { en: "{sent} of {size}", de: "{sent} von {size}" },
  "upload.timeLeft": { en: "{time} left", de: "noch {time}" },
  "upload.retrying": { en: "Trying again…", de: "Neuer Versuch …" },
  "upload.offline": { en: "Waiting for a connection…", de: "Wartet auf eine Verbindung …" },
  "upload.done": { en: "Uploaded", de: "Hochgeladen" },
  "upload.cancelled": { en: "Cancelled", de: "Abgebrochen" },
  "upload.remove": { en: "Remove", de: "Entfernen" },
  "upload.delete": { en: "Delete", de: "Löschen" },

  "upload.required": { en: "Add a file.", de: "Fügen Sie eine Datei hinzu." },
  "upload.busy": { en: "Wait until the upload has finished.", de: "Warten Sie, bis alles hochgeladen ist." },
  "upload.hasFailed": {
    en: "Retry or remove the files that failed.",
    de: "Wiederholen oder entfernen Sie die fehlgeschlagenen Dateien.",
  },

  // These are named after the codes of the protocol.
  "upload.tooManyFiles": { en: "No more files can be added.", de: "Es sind keine weiteren Dateien erlaubt." },
  "upload.fileExtensionNotPermitted": {
    en: "This type of file is not allowed.",
    de: "Dieser Dateityp ist nicht erlaubt.",
  },
  "upload.fileSizeTooLarge": { en: "The file is too large ({size}).", de: "Die Datei ist zu groß ({size})." },
  "upload.network": { en: "There is no connection.", de: "Es besteht keine Verbindung." },
  "upload.unreadable": {
    en: "The file cannot be read. Choose it again.",
    de: "Die Datei ist nicht lesbar. Wählen Sie sie erneut aus.",
  },
});

import { definePhrases } from "./translate.js";

export const failurePhrase = definePhrases({
  "upload.emptyFile": { en: "The file is empty.", de: "Die Datei ist leer." },
  "upload.invalidName": {
    en: "The file's name is too long or not allowed. Rename the file.",
    de: "Der Dateiname ist zu lang oder nicht erlaubt. Benennen Sie die Datei um.",
  },
  "upload.refused": {
    en: "The server refused the file ({code}).",
    de: "Der Server hat die Datei abgelehnt ({code}).",
  },
  "upload.unconfirmed": {
    en: "The server did not confirm the upload.",
    de: "Der Server hat das Hochladen nicht bestätigt.",
  },
});

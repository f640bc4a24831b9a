import { definePhrases } from "./translate.js";

export const httpPhrase = definePhrases({
  "http.network": { en: "The server could not be reached.", de: "Der Server ist nicht erreichbar." },
  "http.timeout": {
    en: "The server did not answer in time.",
    de: "Der Server hat nicht rechtzeitig geantwortet.",
  },
  "http.status": {
    en: "The server answered with error {status}.",
    de: "Der Server hat mit dem Fehler {status} geantwortet.",
  },
});

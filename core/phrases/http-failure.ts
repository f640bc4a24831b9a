import { definePhrases } from "./translate.js";

export const failurePhrase = definePhrases({
  "http.forbidden": {
    en: "You do not have permission for this ({status}).",
    de: "Dafür fehlt Ihnen die Berechtigung ({status}).",
  },
  "http.unexpectedPage": {
    en: "The server sent a different page than expected. You may need to sign in again.",
    de: "Der Server hat eine unerwartete Seite gesendet. Möglicherweise müssen Sie sich neu anmelden.",
  },
  "http.invalidJson": {
    en: "The server’s reply is not valid JSON.",
    de: "Die Antwort des Servers ist kein gültiges JSON.",
  },
});

import { definePhrases } from "./translate.js";

/** Apart from the form's other phrases, since it shows before they have loaded. */
export const formTitlePhrase = definePhrases({ "form.title": { en: "Form", de: "Formular" } });

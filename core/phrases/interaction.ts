import { definePhrases } from "./translate.js";

export const interactionPhrase = definePhrases({
  "interaction.actions": { en: "Actions", de: "Aktionen" },
  "interaction.delete": { en: "Delete", de: "Löschen" },
  "interaction.disable": { en: "Disable", de: "Deaktivieren" },
  "interaction.enable": { en: "Enable", de: "Aktivieren" },
  "interaction.enabled": { en: "Enabled", de: "Aktiviert" },
  "interaction.restore": { en: "Restore", de: "Wiederherstellen" },
  "interaction.softDelete": { en: "Move to trash", de: "In den Papierkorb" },
  "interaction.edit": { en: "Edit", de: "Bearbeiten" },
  "interaction.open": { en: "Open", de: "Öffnen" },
  "interaction.turnOn": { en: "{label}: turn on", de: "{label}: einschalten" },
  "interaction.turnOff": { en: "{label}: turn off", de: "{label}: ausschalten" },
});

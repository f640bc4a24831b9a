import { definePhrases } from "./translate.js";

export const columnPhrase = definePhrases({
  "columns.title": { en: "Columns", de: "Spalten" },
  "columns.unnamed": { en: "Column {place}", de: "Spalte {place}" },
  "columns.width": { en: "Width of {label} in pixels", de: "Breite von {label} in Pixeln" },
  "columns.auto": { en: "auto", de: "auto" },
  "columns.pin": { en: "Pin {label}", de: "{label} fixieren" },
  "columns.earlier": { en: "Move {label} up", de: "{label} nach oben verschieben" },
  "columns.later": { en: "Move {label} down", de: "{label} nach unten verschieben" },
  "columns.moved": {
    en: "{label} is column {place} of {total}.",
    de: "{label} ist Spalte {place} von {total}.",
  },
  "columns.density": { en: "Density", de: "Dichte" },
  "columns.compact": { en: "Compact", de: "Kompakt" },
  "columns.normal": { en: "Normal", de: "Normal" },
  "columns.spacious": { en: "Spacious", de: "Luftig" },
  "columns.reset": { en: "Reset columns", de: "Spalten zurücksetzen" },
});

import { displayIp } from "../ip-address.js";
import { findPhrase } from "../phrases/translate.js";
import type { LocaleSettings } from "../settings.js";
import { containsFolded } from "../contains-folded.js";
import { toMoment, type TimeReader } from "../time.js";
import { isTruthy, toNumber, toText } from "../values.js";
import type { Condition } from "./conditions.js";

function isWithin(value: number | undefined, from = -Infinity, to = Infinity): boolean {
  return value !== undefined && value >= from && value <= to;
}

/** The test of one value against a condition. `server/views/filter-sql.ts` is its twin in SQL. */
export function matcherFor(
  condition: Condition,
  settings: LocaleSettings,
  readTime: TimeReader = toMoment,
): (value: unknown) => boolean {
  switch (condition.kind) {
    case "contains": {
      const contains = containsFolded(condition.folded);
      return (value) =>
        contains(toText(value)) ||
        (condition.translated && contains(findPhrase(settings, toText(value)) ?? ""));
    }
    case "oneOf": {
      const wanted = new Set(condition.values);
      const isWanted = (value: unknown): boolean =>
        wanted.has(toText(value)) || (typeof value === "boolean" && wanted.has(value ? "1" : "0"));
      return (value) => (Array.isArray(value) ? value.some(isWanted) : isWanted(value));
    }
    case "boolean":
      return (value) => isTruthy(value) === condition.expected;
    case "number":
      return (value) => isWithin(toNumber(value), condition.from, condition.to);
    case "time":
      return (value) => {
        const moment = readTime(value);
        const unit = moment?.dateOnly ? "day" : "time";
        return isWithin(moment?.time, condition.from?.[unit], condition.to?.[unit]);
      };
    case "ip":
      return (value) => {
        const address = (displayIp(toText(value)) ?? toText(value)).toLowerCase();
        const { spellings, part } = condition;
        return spellings.length > 0 ? spellings.includes(address) : address.includes(part);
      };
  }
}

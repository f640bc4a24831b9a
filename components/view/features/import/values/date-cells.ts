import { toUnixTime, unixUnitOf } from "../../../../../core/fields/types/times.js";
import { baseTypeOf } from "../../../../../core/fields/registry.js";
import { fieldTypeOf, isEmptyValue } from "../../../../../core/fields/values.js";
import { intl } from "../../../../../core/intl.js";
import { fieldPhrase } from "../../../../../core/phrases/writing/index.js";
import { dateReader, dateSpelling, isRespelledDate } from "../../../../../core/tabular/date-spelling.js";
import { sheetText } from "../../../../../core/tabular/sheet-value.js";
import { parseIsoTime, toMomentIn, type IsoTime } from "../../../../../core/time.js";
import type { DayOrder } from "../../../../../core/written-time.js";
import { OpenSpelling, remembering, type CellType, type Convention, type TypeContext } from "./cell-type.js";
import { QuickTimes } from "./quick-times.js";

/** Databases have no year 0. */
const FIRST_DAY = Date.parse("0001-01-01");

/** For days and for times. `sample` is another record's value, whose form counts where a record has none. */
export function dateCells(context: TypeContext, convention: Convention<DayOrder>, sample: unknown): CellType {
  const { field, settings } = context;
  const isDay = baseTypeOf(field) === "date";
  const isUnbounded = !field.min && !field.max;
  const type = fieldTypeOf(field);
  const readDate = dateReader(settings.locale);
  const quick = new QuickTimes(settings.timeZone);
  const usualUnit = unixUnitOf({ ...context, stored: sample });

  function read(text: string): IsoTime | undefined {
    if (!convention.choice && !parseIsoTime(text)) convention.wasGuessed = true;
    if (convention.choice || !dateSpelling.clueIn(text))
      return readDate(text, convention.choice ?? "day-first");
    const format = intl(Intl.DateTimeFormat, settings.locale, { dateStyle: "long", timeZone: "UTC" });
    const choices = dateSpelling.choices.map((value) => {
      const date = readDate(text, value);
      return { value, reading: date && format.format(date.wallTime) };
    });
    if (choices.some(({ reading }) => reading)) throw new OpenSpelling("dateOrder", choices);
    return undefined;
  }

  /** As ISO text. What has no zone is on the user's clock. */
  function isoTextOf(text: string): string {
    const date = read(text);
    if (!date || date.wallTime < FIRST_DAY)
      throw new RangeError(fieldPhrase(settings, isDay ? "field.notDate" : "field.notTime"));
    if (isDay) return sheetText({ kind: "day", wallTime: date.wallTime });
    const iso = new Date(date.wallTime - (date.offset ?? 0)).toISOString();
    return date.offset === undefined ? iso.replace("T", " ").replace(/(\.000)?Z/, "") : iso;
  }
  // The rest of a file may still change the order.
  const readerFor = remembering<DayOrder | undefined, typeof isoTextOf>(() => remembering(isoTextOf));
  const dayTextOf = (text: string): string => readerFor(convention.choice)(text);

  function parse(text: string, _: unknown, stored: unknown): unknown {
    const isEmpty = isEmptyValue(stored);
    const unit = isEmpty ? usualUnit : unixUnitOf({ field, settings, stored });
    if (isDay && !unit) return dayTextOf(text);
    const isQuick = !isDay && !Number.isNaN(quick.instantIn(text));
    const iso = isQuick ? text : isDay ? dayTextOf(text) : isoTextOf(text);
    if (isQuick || !Number.isNaN(quick.instantIn(iso)))
      return unit ? toUnixTime(quick.instantIn(iso), unit) : quick.isoTextOf(iso);
    return type.parse(iso, { field, settings, stored: isEmpty ? sample : stored });
  }

  return {
    isAsStored(text, stored) {
      if (isDay) return text === stored;
      const instant = quick.instantIn(text);
      if (instant === quick.storedInstant(stored)) return true;
      const time = toMomentIn(field.timeUnit, stored)?.time;
      return time !== undefined && Math.floor(time / 1000) * 1000 === instant;
    },
    isAsExported(text, kind, exported) {
      if (text === sheetText(exported)) return true;
      if (typeof exported !== "object" || exported.kind === "number") return false;
      const orders = convention.choice ? [convention.choice] : dateSpelling.choices;
      return orders.some((order) =>
        isRespelledDate(text, readDate(text, order), exported.wallTime, kind === "plain"),
      );
    },
    parse,
    isSurelyValid: (value) => isUnbounded && typeof value === "string",
  };
}

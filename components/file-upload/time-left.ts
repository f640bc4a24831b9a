import { formatNumber } from "../../core/formats.js";

const WINDOW = 8000;
const MIN_SPAN = 1000;

/** Estimates the time left from the rate of the last few seconds. */
export class TimeLeft {
  #samples: { time: number; bytes: number }[] = [];

  record(bytes: number): void {
    const time = performance.now();
    this.#samples = [...this.#samples.filter((sample) => time - sample.time < WINDOW), { time, bytes }];
  }

  /** Such as "12 sec"; nothing while there is too little to go by. */
  format(total: number, locale: string): string | undefined {
    const [first] = this.#samples;
    const last = this.#samples.at(-1);
    if (!first || !last || last.time - first.time < MIN_SPAN || last.bytes <= first.bytes) return undefined;
    const seconds = ((total - last.bytes) * (last.time - first.time)) / (last.bytes - first.bytes) / 1000;
    const [unit, length] = seconds < 90 ? ["second", 1] : seconds < 5400 ? ["minute", 60] : ["hour", 3600];
    return seconds > 0 ? formatNumber(Math.ceil(seconds / length), locale, { style: "unit", unit }) : undefined;
  }
}

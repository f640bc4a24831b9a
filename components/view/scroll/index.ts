import type { Engine } from "../engine.js";
import { Scroller } from "./scroller.js";

export function scrollerOf(engine: Engine): Scroller {
  return (engine.scroller ??= new Scroller(engine));
}

export async function scrollToRow(engine: Engine, index: number): Promise<void> {
  if (!(index >= 0)) throw new RangeError(`scrollToRow() takes an index from 0 on, but got ${index}.`);
  await engine.settled();
  if (!engine.scroller?.isOn) throw new Error('scrollToRow() needs paging="scroll".');
  const { scroller } = engine;
  // An API without a total shows its rows one block after another.
  for (
    let length = 0;
    !scroller.hasEnd && index < Infinity && index >= scroller.length && scroller.length > length;
  ) {
    length = scroller.length;
    await scroller.moveTo(Infinity);
  }
  await scroller.moveTo(index >= scroller.length - Number(scroller.hasEnd) ? Infinity : Math.floor(index));
}

import type { Option } from "../../core/query/query.js";
import type { Settings } from "../../core/settings.js";
import { toText } from "../../core/values.js";
import type { ControlState } from "../fields/control-state.js";
import type { Chosen } from "./chip.js";
import type { Suggestions } from "./combobox.js";

/** What the picker of a field is given each time that it is drawn. */
export interface Picking {
  settings: Settings;
  control: ControlState;
  isList: boolean;
  /** The ids of all choices. */
  ids: ReadonlySet<string>;
  /** Those to draw. In a long list, `more` stands for the others, after the first `more.position` of these. */
  shown: Chosen[];
  more?: { position: number; count: number; show(this: void): void };
  /** What the user has typed and not yet made a choice of. */
  text?: string;
  /** Why nothing can be chosen yet. */
  blockedBy?: string;
  /** Where the suggestions come from. If that changes, the suggestions on screen are dropped. */
  endpoint?: string;
  find(this: void, search: string, signal: AbortSignal): Suggestions | Promise<Suggestions>;
  type(this: void, text?: string): void;
  add(this: void, option: Option): void;
  remove(this: void, id: string): void;
}

export const isChosen = ({ ids }: Picking, { value }: Option): boolean => ids.has(toText(value));

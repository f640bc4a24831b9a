/** Milliseconds for which a claim that is not renewed keeps others waiting. */
export const LEASE = 3000;

/** Milliseconds after which a store may forget the claim of a holder that died. */
export const ABANDONED_AFTER = 3_600_000;

/** Where builders keep their data. Any number of builders, tabs and processes may share one. */
export interface CacheStore {
  slot(name: string, key: string): Slot;
  /** Voids the claims on one key of a cache, or on all, and removes the entries. */
  reset(name: string, key?: string): Promise<void>;
}

/** The place of one entry. */
export interface Slot {
  /** Tells it from the other slots of its cache. */
  id: string;
  read(): Promise<string | undefined>;
  /** Gives nothing while another holder is at work. `holder` is unique. */
  claim(holder: string): Promise<Claim | undefined>;
}

/**
 * The right to fill a slot. When its lease runs out, others may claim the slot too, but it still stands:
 * otherwise a rebuild that blocks its thread for longer would never be stored. A reset voids it.
 */
export interface Claim {
  stands(): Promise<boolean>;
  renew(): Promise<unknown>;
  /** Stores the text for so many milliseconds if the claim stands, in one step that no reset can split. */
  commit(text: string, keepFor: number): Promise<unknown>;
  release(): Promise<unknown>;
}

import { LEASE, type Claim, type Slot } from "./store.js";

const LONGEST_PAUSE = 100;

let clock = 0;

/** Orders events in this process. No two get the same number, as they could from the time of day. */
export const tick = (): number => ++clock;

export interface Job {
  slot: Slot;
  /** The stored text, if it is fresh. It never fails. */
  readFresh(): Promise<string | undefined>;
  rebuild(): Promise<string>;
  /** Milliseconds. */
  keepFor: number;
  /** Takes a failure of the store. */
  warn: (error: unknown) => undefined;
}

const ignore = (): void => {};

/** One effort to fill a slot: it waits for whoever has the claim, or else rebuilds. */
class Attempt {
  /** When it began its latest read, or its rebuild. The outcome reflects every reset before that. */
  asOf = Infinity;
  /** Set once it rebuilds. That the claim stands says nothing of a text that was only read. */
  claim?: Claim;
  readonly text: Promise<string>;

  constructor(job: Job) {
    this.text = this.#run(job);
  }

  async #run(job: Job): Promise<string> {
    // Plain http has no `randomUUID`.
    const holder = crypto.getRandomValues(new Uint32Array(4)).join("-");
    for (let pause = 4; ; pause = Math.min(pause * 2, LONGEST_PAUSE)) {
      let claim: Claim | undefined;
      try {
        claim = await job.slot.claim(holder);
      } catch (error) {
        job.warn(error);
        return this.#rebuild(job);
      }
      if (claim) return this.#fill(job, claim);
      const text = await this.#read(job);
      if (text) return text;
      // Uneven pauses part two that keep giving way to each other.
      await new Promise((resolve) => setTimeout(resolve, pause * (0.5 + Math.random())));
    }
  }

  async #fill(job: Job, claim: Claim): Promise<string> {
    const renewal = setInterval(() => void claim.renew().catch(ignore), LEASE / 4);
    try {
      // The holder before may have just finished.
      let text = await this.#read(job);
      if (!text) {
        this.claim = claim;
        text = await this.#rebuild(job);
        await claim.commit(text, job.keepFor).catch(job.warn);
      }
      return text;
    } finally {
      clearInterval(renewal);
      // If this fails, the lease runs out by itself.
      await claim.release().catch(ignore);
    }
  }

  #read(job: Job): Promise<string | undefined> {
    this.asOf = tick();
    return job.readFresh();
  }

  #rebuild(job: Job): Promise<string> {
    this.asOf = tick();
    return job.rebuild();
  }
}

/** Lets the callers of one builder share an attempt, unless a reset came between its start and their call. */
export class Rebuilds {
  readonly #attempts = new Map<string, Attempt>();

  isRunning(slot: Slot): boolean {
    return this.#attempts.has(slot.id);
  }

  async join(job: Job, calledAt: number): Promise<string> {
    const { id } = job.slot;
    for (;;) {
      const attempt = this.#attempts.get(id) ?? this.#start(job);
      // Only the store knows of resets elsewhere. If it cannot say, this caller takes the next attempt.
      const isCurrent = attempt.asOf > calledAt || (await attempt.claim?.stands().catch(job.warn));
      if (isCurrent !== false) {
        await attempt.text.catch(ignore);
        if (isCurrent || attempt.asOf > calledAt) return attempt.text;
      }
      this.#forget(id, attempt);
    }
  }

  #start(job: Job): Attempt {
    const attempt = new Attempt(job);
    const forget = (): void => this.#forget(job.slot.id, attempt);
    this.#attempts.set(job.slot.id, attempt);
    attempt.text.then(forget, forget);
    return attempt;
  }

  #forget(id: string, attempt: Attempt): void {
    if (this.#attempts.get(id) === attempt) this.#attempts.delete(id);
  }
}

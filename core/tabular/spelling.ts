// Settles for a whole column what one cell leaves open: whether `1,234` has decimals, or `03/04/2025` is in March.

/** What one cell says: a choice that it proves, that it reads in both, or that by custom it means the first. */
type Clue<Choice> = Choice | "open" | "usually-first";

export interface Spelling<Choice extends string> {
  choices: [Choice, Choice];
  /** Gives nothing where the choice makes no difference. */
  clueIn(this: void, text: string): Clue<Choice> | undefined;
}

/** Counts the clues of one column. */
export class Tally<Choice extends string> {
  readonly #choices: [Choice, Choice];
  #first = 0;
  #second = 0;
  #usual = 0;
  #open = 0;

  constructor({ choices }: Spelling<Choice>) {
    this.#choices = choices;
  }

  add(clue: Clue<Choice> | undefined): void {
    if (clue === undefined) return;
    if (clue === "open") this.#open++;
    else if (clue === "usually-first") this.#usual++;
    else if (clue === this.#choices[0]) this.#first++;
    else this.#second++;
  }

  /** Whether some cells speak for one choice and some for the other. */
  get isMixed(): boolean {
    return this.#first + this.#usual > 0 && this.#second > 0;
  }

  /** In a mixed column the majority wins only if each of the others then fails to read, and so is named. */
  get choice(): Choice | undefined {
    const lead = this.#first + this.#usual - this.#second;
    if (lead === 0 || (this.isMixed && this.#open + this.#usual > 0)) return undefined;
    return this.#choices[lead > 0 ? 0 : 1];
  }
}

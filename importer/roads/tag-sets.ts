import { Tags, type RawTags } from '../rules/tags.js';

/** The different combinations of the tags that the rules read. They are few, however large the map is. */
export class TagSets {
  /** Set 0 is empty. */
  readonly sets = [new Tags(new Map())];
  readonly #numbers = new Map([['', 0]]);

  constructor(private readonly keys: ReadonlySet<string>) {}

  /** The number of the set that holds these tags. */
  add(tags: RawTags): number {
    let signature = '';
    for (const [key, value] of tags) if (this.keys.has(key)) signature += `${key}\0${value}\0`;
    let number = this.#numbers.get(signature);
    if (number === undefined) {
      number = this.sets.push(new Tags(new Map([...tags].filter(([key]) => this.keys.has(key))))) - 1;
      this.#numbers.set(signature, number);
    }
    return number;
  }
}

// An editor keeps the objects that its user deleted in the file, with a mark that osmium does not heed.
import { contentOf, type MapFile } from '../input/content.js';
import type { Member } from '../roads/road-map.js';
import type { Deletions } from './opl.js';

const MARK = /action\s*=\s*["']delete["']|visible\s*=\s*["']false["']/;
const OPENING_TAG = /<(node|way|relation)\s([^<>]*)/g;
/** No opening tag of an object is longer. */
const MAX_TAG_LENGTH = 4096;

/** Adds the objects of an XML file that are marked as deleted. */
export async function findDeletions(file: MapFile, deleted: Deletions): Promise<void> {
  let rest = '';
  for await (const chunk of contentOf(file)) {
    const text = rest + chunk.toString('latin1');
    const whole = text.slice(0, text.lastIndexOf('>') + 1);
    rest = text.slice(whole.length).slice(-MAX_TAG_LENGTH);
    if (!MARK.test(whole)) continue;
    for (const [, type, attributes] of whole.matchAll(OPENING_TAG)) {
      const id = /(?:^|\s)id\s*=\s*["'](-?\d+)/.exec(attributes)?.[1];
      if (id !== undefined && MARK.test(attributes)) deleted[type as Member['type']].add(Number(id));
    }
  }
}

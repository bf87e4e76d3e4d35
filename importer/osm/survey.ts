// Looks through an OSM text file for what osmium does not heed or does not tell.
import { InputError } from '../../engine/errors.js';
import { contentOf, type MapFile } from '../input/content.js';
import type { Member } from '../roads/road-map.js';
import type { Deletions } from './opl.js';

/** An editor keeps the objects that its user deleted in the file, with this mark. */
const DELETED = /action\s*=\s*["']delete["']/;
const OPENING_TAG = /<(node|way|relation)\s([^<>]*)/g;
/** In XML, and in OPL. */
const POSITION_ON_WAY = /<nd\s[^<>]{0,80}\blat\s*=|^w.* Nn-?\d{1,20}x/m;
/** Overpass ends its answer properly even when it gives up halfway. */
const OVERPASS_FAILURE = /<remark>\s{0,9}(runtime error[^<]{0,200})/;
/** No opening tag of an object is longer. */
const MAX_TAG_LENGTH = 4096;
/** Inflating bzip2 is slow here, so only this much of such a file is looked at, unless it comes from an editor. */
const BZIP2_BYTES = 2 ** 20;

function addDeletions(text: string, deleted: Deletions): void {
  for (const [, type, attributes] of text.matchAll(OPENING_TAG)) {
    const id = /(?:^|\s)id\s*=\s*["'](-?\d+)/.exec(attributes)?.[1];
    if (id !== undefined && DELETED.test(attributes)) deleted[type as Member['type']].add(Number(id));
  }
}

/**
 * Adds the objects that are marked as deleted, and tells whether the ways carry the positions of their nodes.
 * A file that inflates beyond reason is refused here, before osmium gets it.
 */
export async function survey(file: MapFile, deleted: Deletions): Promise<{ isLocated: boolean }> {
  let [rest, bytesRead, isLocated] = ['', 0, false];
  let readsAll: boolean | undefined;
  for await (const chunk of contentOf(file, (done) => (bytesRead = done * file.bytes))) {
    // The overlap holds any tag that the chunks cut in two.
    const text = rest + chunk.toString('latin1');
    rest = text.slice(-MAX_TAG_LENGTH);
    const failure = OVERPASS_FAILURE.exec(text)?.[1].trim();
    if (failure)
      throw new InputError(`${file.name} is incomplete (Overpass says: ${failure}). Ask for a smaller area.`);
    if (DELETED.test(text)) addDeletions(text.slice(0, text.lastIndexOf('>') + 1), deleted);
    isLocated ||= POSITION_ON_WAY.test(text);
    readsAll ??= file.compression !== 'bz2' || text.includes('JOSM');
    if (!readsAll && bytesRead > BZIP2_BYTES) break;
  }
  return { isLocated };
}

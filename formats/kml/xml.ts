const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** All that XML 1.0 cannot hold, not even as an entity: most control characters, and halves of surrogate pairs. */
const ILLEGAL = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Text for an element or a double-quoted attribute. */
export function escapeXml(text: string): string {
  return text.replace(ILLEGAL, ' ').replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** An element that holds only text, or nothing at all if there is none. */
export function textElement(tag: string, text: string | undefined): string {
  return text ? `<${tag}>${escapeXml(text)}</${tag}>` : '';
}

import type { WriteContext } from '../../writer.js';

const SPECIAL = /[&<>"\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** The control characters that XML allows. As references they survive a reader's handling of line ends. */
const ALLOWED_CONTROL = /[\t\n\r\x7f-\x9f]/;

/** Text as the content of an element. A character that XML cannot hold becomes U+FFFD, with a warning. */
export function escapeXml(text: string, context: Pick<WriteContext, 'warn'>): string {
  return text.replace(SPECIAL, (character) => {
    const code = character.charCodeAt(0);
    const escaped = ALLOWED_CONTROL.test(character) ? `&#${code};` : ESCAPES[character];
    if (escaped) return escaped;
    const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    context.warn('CHARACTER_REPLACED', `XML cannot hold characters such as ${name}, so U+FFFD stands in their place`);
    return '\ufffd';
  });
}

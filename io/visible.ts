// Text from a user's file may hold characters that a terminal obeys: they clear the screen, overwrite a line, or turn the
// letters round. They are printed as their codes, so that the user can find them in the file.

/** All control characters but the tab and the line feed, the marks that change the direction of text, and line separators. */
const OBEYED = /(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** JSON may have any character from 0x7f on as it is. Those get JSON's own form, so that JSON keeps its meaning. */
function codeOf(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x20
    ? `\\x${code.toString(16).padStart(2, '0')}`
    : `\\u${code.toString(16).padStart(4, '0')}`;
}

export const visible = (text: string): string => text.replace(OBEYED, codeOf);

/** For a text that must also stay in its line. */
export const visibleLine = (text: string): string => visible(text.replace(/\r?\n|\t/g, ' '));

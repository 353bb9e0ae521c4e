export interface Row {
  /** The line of a text file on which the row starts, or the row's number in a sheet. */
  line: number;
  /** Trimmed. A row may have fewer or more cells than there are headings. */
  cells: string[];
}

export const isEmpty = ({ cells }: Row): boolean => cells.every((cell) => cell === '');

/** A heading or a word without its case, accents, spaces and signs: `N° Messaggio` is `nmessaggio`. */
export function plainWord(text: string): string {
  return text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');
}

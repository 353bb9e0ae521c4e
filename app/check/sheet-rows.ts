// What the rows of a run sheet name: a test, its variant and its line.
import { profileNamed } from '../../esc-types/profiles.js';
import { InputError } from '../../io/input-error.js';
import type { Plan } from '../../core/judge/plan.js';
import type { SheetRow } from '../../logs/run-sheet/read.js';
import { plainWord } from '../../io/table/index.js';
import type { TestCatalogue } from '../../steps/catalogue.js';

/** `MEI 1`, `mei-001` or `RFI_ESC_TEST_MEI_001 emergency stop`: the letters of the id, and its number. */
const TEST_ID =
  /^(?:RFI[ _-]?ESC[ _-]?TEST[ _-]?)?((?:LINEA[ _-]?)?[A-Z][A-Z0-9]*?)(?:[ _.-]+(\d{1,3})|(\d{3}))[ABC]?(?!\w)/i;

function testIn(text: string, catalogue: TestCatalogue): string {
  if (text.includes('?'))
    throw new InputError(
      'the test has a question mark; remove it if the test is right, or else correct or delete the row',
    );
  try {
    return catalogue.testNamed(text);
  } catch (error) {
    const [, letters, apart, joined] = TEST_ID.exec(text) ?? [];
    if (letters === undefined) throw error;
    const family = letters.replace(/^LINEA[ _-]?/i, 'LINEA_');
    return catalogue.testNamed(`${family}_${(apart ?? joined ?? '').padStart(3, '0')}`);
  }
}

/** The words of the variants' names that an Italian sheet has in its own language. */
const ITALIAN: Record<string, string> = {
  ...{ assente: 'absent', guasto: 'failed', guasta: 'failed', pesante: 'heavy', leggero: 'light' },
  ...{
    idoneo: 'suitable',
    compatibile: 'suitable',
    incompatibile: 'unsuitable',
    treno: 'train',
    classe: 'class',
  },
};

/** The variant that has every word of the text, so that "heavy" or "treno pesante" means "heavy train". */
function variantIn(text: string, known: readonly string[]): string {
  const wordsOf = (name: string): string[] =>
    name
      .split(/[\s_-]+/)
      .map(plainWord)
      .filter(Boolean);
  const given = wordsOf(text.replace(/non (?:idoneo|compatibile)|not suitable/i, 'unsuitable'));
  const fitting = known.filter((name) =>
    given.every((word) => wordsOf(name).includes(ITALIAN[word] ?? word)),
  );
  return fitting.length === 1 ? (fitting[0] ?? text) : text;
}

/** One plan for the variant that the row names, or one for each. It throws an `InputError` that says what is wrong. */
export function plansOfRow(
  row: SheetRow,
  line: string,
  catalogue: TestCatalogue,
  folders?: string[],
): Plan[] {
  const test = testIn(row.test, catalogue);
  const own = row.line === undefined ? line : profileNamed(row.line, folders).line;
  const known = catalogue.variantsOf(test, own);
  const inBrackets = /\((.+)\)/.exec(row.test)?.[1];
  const bracketed = inBrackets && known.find((name) => name === variantIn(inBrackets, known));
  return catalogue.plansOf(test, own, row.variant === undefined ? bracketed : variantIn(row.variant, known));
}

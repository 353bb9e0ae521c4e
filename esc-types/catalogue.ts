import { readDataFile } from '../io/data-file.js';
import { InputError, unknownName } from '../io/input-error.js';
import { once } from '../io/once.js';
import { packagePath } from '../io/package-path.js';

/** The kinds of line of §4.3.1: the tests of §7 are owed once for each. */
export type LineKind = 'B2 L2 AV' | 'B3 L2 overlaid' | 'B3 L2 stand-alone' | 'B3 L1 RI' | 'B3 L1 LS';

export interface Line {
  id: string;
  name: string;
  kind: LineKind;
}

export interface EscType {
  id: string;
  lines: string[];
  kind: LineKind;
  eraId?: string;
  rinfCode?: number;
}

const catalogueFile = once(() =>
  readDataFile<{ lines: Record<string, Omit<Line, 'id'>>; escTypes: Omit<EscType, 'kind'>[] }>(
    packagePath('esc-types', 'catalogue.yaml'),
    packagePath('esc-types', 'schemas', 'catalogue.schema.json'),
  ),
);

export const allLines = once((): readonly Line[] =>
  Object.entries(catalogueFile().data.lines).map(([id, line]) => ({ id, ...line })),
);

export const allEscTypes = once((): readonly EscType[] => {
  const file = catalogueFile();
  return file.data.escTypes.map((type, index) => {
    const [kind, ...others] = new Set(type.lines.map((line) => file.data.lines[line]?.kind));
    if (kind === undefined || others.length > 0) {
      throw file.errorAt(['escTypes', index, 'lines'], 'these must be known lines of one kind');
    }
    return { ...type, kind };
  });
});

// The specification writes both `L1_Cs` and `L1-Cs`, and ERA both `RFI-` and `RFI_`.
const spelling = (text: string): string => text.trim().toUpperCase().replaceAll('-', '_');

export function findLine(text: string): Line | undefined {
  return allLines().find(({ id }) => id === spelling(text));
}

/** A line of Table 4, in any letter case. */
export function lineNamed(text: string): Line {
  const line = findLine(text);
  if (line) return line;
  const ids = allLines().map(({ id }) => id);
  throw new InputError(`${unknownName('line', text, ids)}.`);
}

export function findEscType(text: string): EscType | undefined {
  return allEscTypes().find(({ id, eraId }) =>
    [id, eraId, eraId?.replace(/-RFI.*/, '')].some((name) => name && spelling(name) === spelling(text)),
  );
}

/** An ESC Type by RFI's id in either spelling, or by ERA's id, whole or as `ESC-IT-26`. */
export function resolveEscType(text: string): EscType {
  const type = findEscType(text);
  if (type) return type;
  const ofLine = allEscTypes()
    .filter(({ lines }) => lines.includes(spelling(text)))
    .map(({ id }) => id);
  if (ofLine.length > 0) throw new InputError(`"${text}" is a line; its ESC Type is ${ofLine.join(' or ')}.`);
  const names = allEscTypes().flatMap(({ id, eraId }) => (/^ESC/i.test(text) ? (eraId ?? []) : id));
  throw new InputError(`${unknownName('ESC Type', text, names)}.`);
}

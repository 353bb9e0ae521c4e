// The small words of the vocabulary: names from a list, texts, levels and requests.
import { MODES, type Mode } from '../../core/etcs/index.js';
import { unknownName } from '../../io/input-error.js';
import type { RowFinding, Row } from '../../core/judge/plan.js';
import type { Problem } from '../../core/judge/problems.js';
import { splitAt } from '../../core/judge/words/wording.js';
import { LEVELS, NOTICES, type LevelChoice, type Request } from '../../core/trace/dmi.js';
import { WordingError, type TableRow } from '../sentence.js';

export function oneOf<T extends string>(what: string, given: string, valid: readonly T[]): T {
  const found = valid.find((name) => name.toLowerCase() === given.toLowerCase());
  if (found === undefined) throw new WordingError(unknownName(what, given, valid));
  return found;
}

export const modeNamed = (given: string): Mode => oneOf('mode', given, MODES);

export { splitAt };

const plain = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').replace(/\s+/g, ' ').trim().toUpperCase();

/** Tests a text against `"SOME * TEXT"`. Lines differ in letter case and accents, and RFI's tables do too. */
export function textMatcher(quoted: string): (text: string) => boolean {
  const wanted = splitAt('or', quoted).map((one) => {
    const [, inner] = /^"(.*)"$/.exec(one) ?? [];
    if (inner === undefined) throw new WordingError(`a text goes in quotes: "${one}"`);
    return plain(inner)
      .replace(/[\\^$.+?()[\]{}|]/g, '\\$&')
      .replaceAll('*', '.*');
  });
  const pattern = new RegExp(`^(?:${wanted.join('|')})$`);
  return (text) => pattern.test(plain(text));
}

/** `2`, `NTC` or `NTC 8` */
export function levelNamed(text: string): LevelChoice {
  const [level = '', ntc] = text.split(' ');
  if (ntc !== undefined && !/^\d+$/.test(ntc)) throw new WordingError(`"${ntc}" is no NID_NTC`);
  return { level: oneOf('level', level, LEVELS), ...(ntc !== undefined && { ntc: Number(ntc) }) };
}

export const isLevel = (wanted: LevelChoice, seen: LevelChoice): boolean =>
  wanted.level === seen.level && (wanted.ntc === undefined || wanted.ntc === seen.ntc);

export const levelText = ({ level, ntc }: LevelChoice): string =>
  ntc === undefined ? level : `${level} ${ntc}`;

const REQUEST_KINDS = ['mode', 'level', 'text', 'notice', 'brake', 'track ahead free'] as const;

export interface RequestMatcher {
  /** Whether it is a request for the level that names no national system, which is how a recorder writes it. */
  matchesWithoutNtc?: (request: Request) => boolean;
  kinds: readonly Request['kind'][];
  test: (request: Request) => boolean;
  /** A request that matches, if the words give enough to build one. */
  example?: Request | undefined;
}

/** `mode OS`, `level 2`, `text "…"`, `notice …`, `brake`, `track ahead free` or `any` */
export function requestMatcher(text: string): RequestMatcher {
  if (text === 'any') return { kinds: REQUEST_KINDS, test: () => true };
  const [, word = text, rest = ''] = /^(mode|level|text|notice) (.+)$/.exec(text) ?? [];
  const kind = oneOf('request', word, REQUEST_KINDS);
  const matcher = (test: RequestMatcher['test'], example?: Request): RequestMatcher => ({
    kinds: [kind],
    test,
    example,
  });
  switch (kind) {
    case 'mode': {
      const modes = splitAt('or', rest).map(modeNamed);
      return matcher(
        (request) => request.kind === kind && modes.includes(request.mode),
        modes[0] && { kind, mode: modes[0] },
      );
    }
    case 'level': {
      const level = levelNamed(rest);
      return {
        ...matcher((request) => request.kind === kind && isLevel(level, request), { kind, ...level }),
        matchesWithoutNtc: (request) =>
          request.kind === kind && request.level === level.level && request.ntc === undefined,
      };
    }
    case 'text': {
      const matches = textMatcher(rest);
      return matcher((request) => request.kind === kind && matches(request.text));
    }
    case 'notice': {
      const notice = oneOf('notice', rest, NOTICES);
      return matcher((request) => request.kind === kind && request.notice === notice, { kind, notice });
    }
    default:
      return matcher((request) => request.kind === kind, { kind });
  }
}

export function requestText(request: Request): string {
  switch (request.kind) {
    case 'mode':
      return `mode ${request.mode}`;
    case 'level':
      return `level ${levelText(request)}`;
    case 'text':
      return `text "${request.text}"`;
    case 'notice':
      return `notice ${request.notice}`;
    default:
      return request.kind;
  }
}

/** True, false, or why the source cannot tell. */
export type Truth = boolean | { unknown: Problem };

export const allOf = (truths: Truth[]): Truth =>
  truths.includes(false) ? false : (truths.find((truth) => truth !== true) ?? true);

export const anyOf = (truths: Truth[]): Truth =>
  truths.includes(true) ? true : (truths.find((truth) => truth !== false) ?? false);

export const findingOf = (truth: Truth, wrong: () => Problem): RowFinding =>
  truth === true ? undefined : truth === false ? { wrong: wrong() } : truth;

/**
 * Makes a check of each row. A row for one baseline is skipped if the on-board has another baseline or states none. In a
 * lab or line run, so is an addition of ours that the log cannot tell.
 */
export function rowsOf(rows: readonly TableRow[], make: (item: string, value: string) => Row): Row[] {
  return rows.map(({ item, value, only, isAddition }, index): Row => {
    const row = make(item, value);
    const check: Row = (seen, context) => {
      const { onBoard, environment } = context.header;
      // Towards system versions 1.0 to 2.1, Baseline 4 sends what R2 does (Subset-026 4.0.0, 6.6.3.4 and 6.6.5).
      const baseline = onBoard.baseline === 'B4' ? 'R2' : onBoard.baseline;
      const isReal = environment !== 'simulated';
      if (only === 'on a real site' ? !isReal : only?.startsWith('for ') && only !== `for ${baseline}`)
        return undefined;
      const finding: RowFinding =
        only === 'in rehearsal' && isReal ? { unknown: { is: 'rehearsal-only', item } } : row(seen, context);
      if (!finding || 'wrong' in finding || typeof finding.unknown === 'string') return finding;
      return isAddition && isReal ? undefined : { unknown: { row: index, ...finding.unknown } };
    };
    return Object.assign(check, row);
  });
}

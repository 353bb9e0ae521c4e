// The lab pack as a workbook. Filled in, its first sheet is a run sheet, and its second a witness sheet.
import { shortId } from '../../matrix/index.js';
import { sayVariant } from '../../steps/wording/index.js';
import { ROLE_WORDS } from '../questions.js';
import { columns, type Table } from '../tables.js';
import { sheetOf, stepCell, testCell } from '../witness-sheet.js';
import { workbookOf } from '../workbook.js';
import { ticksOf, type LabPack } from './model.js';
import { logsText, notableParts, PACK_WORDS, setupText } from './words.js';

function runSheet({ language, procedures }: LabPack): Table {
  const words = PACK_WORDS[language];
  return {
    heading: words.runSheet,
    columns: columns(
      ...([
        [words.number, 4],
        [words.test, 15],
        [words.variant, 13],
        [words.line, 8],
        [words.environment, 10],
      ] as [string, number][]),
      ...([
        [words.date, 10],
        [words.start, 8],
        [words.end, 8],
        [words.remark, 24],
        [words.what, 44],
        [words.setup, 26],
        [words.logs, 26],
      ] as [string, number][]),
    ),
    rows: procedures.map((one) => [
      ...[String(one.number), shortId(one.test), sayVariant(one.variant ?? '', language), one.line],
      ...[one.setup.environment === 'line' ? words.onLine : words.lab, '', '', '', '', one.title],
      ...[setupText(one, notableParts(one), language), logsText(one, language)],
    ]),
  };
}

const witnessSheet = ({ language, procedures }: LabPack): Table =>
  sheetOf(
    procedures.flatMap((one) =>
      ticksOf(one).map(({ step, role, text, code }) => ({
        ...{ test: testCell(one, language), line: one.line, step: stepCell(step, language) },
        ...{ who: ROLE_WORDS[language][role], text, run: '', code },
      })),
    ),
    language,
  );

function procedureSheet({ language, procedures }: LabPack): Table {
  const words = PACK_WORDS[language];
  return {
    heading: words.procedures,
    columns: columns(
      [words.test, 15],
      [words.step, 10],
      [words.driverDoes, 30],
      [words.operatorDoes, 30],
      [words.expected, 56],
      [words.confirm, 44],
    ),
    rows: procedures.flatMap((one) => [
      [testCell(one, language), words.way, one.way.join('\n'), '', '', ''],
      ...one.steps.flatMap(({ step, note, beats }) =>
        beats.map(({ driver, operator, expected, tick }) => [
          testCell(one, language),
          [step === 'initial' ? words.initial : step, note].filter(Boolean).join(', '),
          ...[driver, operator, expected].map((texts) => texts.join('\n')),
          tick ? `${ROLE_WORDS[language][tick.role]}: ${tick.text}` : '',
        ]),
      ),
    ]),
  };
}

export const packWorkbook = (pack: LabPack): Promise<Buffer> =>
  workbookOf([runSheet(pack), witnessSheet(pack), procedureSheet(pack)]);

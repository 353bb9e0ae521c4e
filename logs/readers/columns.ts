// Finds what each column is for. The heading is not enough: `Data` is the date in Italian and the bytes in English.
import { InputError, unknownName } from '../../io/input-error.js';
import { isFromTrain, tTrainOf } from '../../core/etcs/peek.js';
import { looksLikeHex, plainHex } from '../frames/hex.js';
import { type Reading, TIME_UNITS, type TimeUnit } from '../log.js';
import { type Role, ROLES } from '../mapping.js';
import { plainWord, type Row } from '../../io/table/row.js';
import { REGION, writtenOffsetS } from '../time/zone.js';
import { isClockTime, readNumber } from './clock.js';
import { isDate } from './dates.js';
import { routeOf } from './route.js';
import { opensCarrier, variableNamed } from './variables.js';

export type Columns = Partial<Record<Role, number>> & {
  /** The columns headed by an ETCS variable, with the unit that the heading gives. */
  decoded: { index: number; name: string; unit: string }[];
};

const HEADINGS: Record<Role, RegExp> = {
  date: /^(date|data|day|giorno)(utc)?$/,
  time: /^(t|ts|utc|clock|sec|seconds|secondi|ms|elapsed|istante|marcatemporale|(log|local|utc|date|event|abs|rel|system)?time(stamp)?|(datae?)?(ora|orario)|tempo)(utc|local|locale|s|ms|us|ns|sec|seconds|secondi)?$/,
  milliseconds: /^(ms|msec|millis|millisecond[is]?|millesimi)$/,
  zone: /^(tz|zone|timezone|fuso|fusoorario|utcoffset)$/,
  message: /^(nidmessage|(n|num|numero|id|tipo)?(msg|message|messaggio)(id|no|nr|number|type)?)$/,
  direction: /^(dir|direction|direzione|verso|senso|flow|flusso|txrx|rxtx|link|channel|canale)$/,
  from: /^(from|sender|source|src|origin|tx|da|mittente|sorgente|origine)$/,
  to: /^(to|receiver|recipient|destination|dest|dst|target|rx|a|destinatario|destinazione|ricevente)$/,
  hex: /hex|esadecimale|base64|payload|^(raw|bytes?|dat[ai]|rawdata|message|msg|messaggio|telegram|telegramma|content|contenuto|pdu)$/,
  variables:
    /^(variables|variabili|fields|campi|decoded|decodifica|decodificato|details|dettagli|parameters|parametri)$/,
  name: /^(variable|variabile|field|campo|name|nome|parameter|parametro|variablename|nomevariabile)$/,
  value: /^(value|valore|rawvalue|valoregrezzo|val)$/,
  engine: /^(nidengine|(id)?(engine|etcs|obu|ssb|train|treno)(id)?|(numero|n)treno|train(number|no))$/,
  event: /^(event|evento|description|descrizione|info|text|testo|note|remark)$/,
  environment: /^environment$/,
};

export const isHeaded = (role: Role, heading: string): boolean =>
  HEADINGS[role].test(plainWord(heading)) || HEADINGS[role].test(plainWord(heading.replace(/[([].*$/, '')));

const isTime = (cell: string): boolean => isClockTime(cell) || readNumber(cell) !== undefined;
export const isList = (cell: string): boolean => /\b(NID_MESSAGE|Q_UPDOWN|T_TRAIN)"?\s*[=:]/i.test(cell);
const isCarrierName = (cell: string): boolean => !isList(cell) && opensCarrier(variableNamed(cell));

const WHOLE_REGION = new RegExp(`^${REGION}$`, 'i');

const isCounter = (cells: string[]): boolean =>
  cells.length > 2 && cells.every((cell, index) => Number(cell) === Number(cells[0]) + index);

/** A row of headings that names a time and something to read. */
export function hasKnownHeadings(cells: string[]): boolean {
  if (cells.some((cell) => cell.length > 200 || isDate(cell) || isTime(cell))) return false;
  const time = [...cells.keys()].filter((index) => isHeaded('time', cells[index] ?? ''));
  const when = time[0] ?? cells.findIndex((cell) => isHeaded('date', cell));
  const isContent = (cell: string): boolean =>
    isCarrierName(cell) ||
    (['hex', 'variables', 'value', 'event'] as const).some((role) => isHeaded(role, cell));
  return when >= 0 && cells.some((cell, index) => index !== when && isContent(cell));
}

export const hasTime = (cells: string[]): boolean => cells.some(isTime);

/** Whether the row has a time and a message. That identifies a table whose headings are unknown or missing. */
export function holdsMessage(cells: string[]): boolean {
  const message = cells.findIndex(
    (cell) => looksLikeHex(cell) || isCarrierName(cell) || /^\W?(NID_MESSAGE|Q_UPDOWN)\b/i.test(cell),
  );
  return message >= 0 && hasTime(cells.toSpliced(message, 1));
}

function mappedColumns(headings: string[], { options, account }: Reading): Partial<Record<Role, number>> {
  const entries = Object.entries(options.mapping?.columns ?? {}).map(([role, name]) => {
    if (typeof name === 'number') return [role, name - 1];
    const index = headings.includes(name)
      ? headings.indexOf(name)
      : headings.map(plainWord).indexOf(plainWord(name));
    if (index >= 0) return [role, index];
    throw new InputError(`${account.path}: the mapping names the ${unknownName('column', name, headings)}.`);
  });
  return Object.fromEntries(entries) as Partial<Record<Role, number>>;
}

/** Decides on the columns from the headings and the first rows. */
export function findColumns(headings: string[], sample: Row[], reading: Reading): Columns {
  const columns: Columns = { ...mappedColumns(headings, reading), decoded: [] };
  const width = sample.reduce((most, { cells }) => Math.max(most, cells.length), headings.length);
  const all = Array.from({ length: Math.min(width, 2000) }, (_, index) => ({
    index,
    heading: headings[index] ?? '',
    cells: sample.map(({ cells }) => cells[index] ?? '').filter((cell) => cell !== ''),
  }));
  type Column = (typeof all)[number];
  const isFree = ({ index }: Column): boolean => ROLES.every((role) => columns[role] !== index);
  /** A column whose heading fits the role is preferred to one where only the contents fit. */
  const assign = (role: Role, fits: (column: Column) => boolean, needsHeading = false): void => {
    const fitting = all.filter((column) => isFree(column) && fits(column));
    const chosen =
      fitting.find(({ heading }) => isHeaded(role, heading)) ?? (needsHeading ? undefined : fitting[0]);
    columns[role] ??= chosen?.index;
  };
  const some = (test: (cell: string) => boolean) => (column: Column) =>
    !variableNamed(column.heading) && column.cells.some(test);
  const most = (test: (cell: string) => boolean) => (column: Column) =>
    !variableNamed(column.heading) && column.cells.filter(test).length > column.cells.length / 2;
  const any = (): boolean => true;

  assign('hex', some(looksLikeHex));
  assign('variables', some(isList));
  assign(
    'name',
    some((cell) => isCarrierName(cell) || (!isList(cell) && variableNamed(cell) === 'T_TRAIN')),
  );
  if (columns.hex === undefined)
    assign('message', ({ cells }) => cells.length > 0 && cells.every((cell) => /^\d{1,3}$/.test(cell)), true);
  assign(
    'date',
    most((cell) => isDate(cell.replace(/[ T]00:00(:00(\.0+)?)?$/, ''))),
    true,
  );
  assign('time', most(isClockTime));
  if (columns.time !== undefined && !all[columns.time]?.cells.some((cell) => /:\d\d[.,]\d/.test(cell)))
    assign(
      'milliseconds',
      most((cell) => /^\d{1,3}$/.test(cell)),
      true,
    );
  assign(
    'zone',
    most((cell) => writtenOffsetS(cell) !== undefined || WHOLE_REGION.test(cell)),
    true,
  );
  assign(
    'zone',
    most((cell) => /^[a-z]{3,4}$/i.test(cell) && writtenOffsetS(cell) !== undefined),
  );
  assign('time', any, true);
  // Under an unknown heading, numbers may as well be a row's number, a message's or its length.
  assign(
    'time',
    (column) =>
      most(isTime)(column) &&
      !isCounter(column.cells) &&
      unitByTrainClock(sample, { ...columns, time: column.index }) !== undefined,
  );
  assign('time', (column) => most(isTime)(column) && !isCounter(column.cells));
  assign(
    'date',
    most((cell) => /\D/.test(cell) && isDate(cell)),
  );
  if (columns.time === undefined) [columns.time, columns.date] = [columns.date, undefined];
  for (const role of ['from', 'to', 'direction', 'value', 'engine', 'event', 'environment'] as const)
    assign(role, any, true);
  assign(
    'direction',
    most((cell) => Object.keys(routeOf(cell)).length > 0),
  );
  if (columns.name !== undefined) columns.value ??= columns.name + 1;

  const decoded = all.flatMap(({ index, heading }) => {
    const name = variableNamed(heading);
    return name ? { index, name, unit: /[([](km\/h|m|s)[)\]]/.exec(heading)?.[1] ?? '' } : [];
  });
  const hasContent = (columns.hex ?? columns.variables ?? columns.name) !== undefined;
  const isNumbered = columns.message !== undefined && decoded.some(({ name }) => name === 'T_TRAIN');
  if (!hasContent && (isNumbered || decoded.some(({ name }) => opensCarrier(name))))
    columns.decoded = decoded;
  // The first message may come after the sample.
  else if (!hasContent) assign('hex', any, true);
  return columns;
}

/** The unit in which the times keep pace with the on-board's T_TRAIN, which counts 10 ms. */
function unitByTrainClock(sample: Row[], { time = -1, hex = -1 }: Columns): TimeUnit | undefined {
  const points = sample.flatMap(({ cells }) => {
    const [number, message] = [readNumber(cells[time] ?? ''), plainHex(cells[hex] ?? '')];
    return number !== undefined && message && isFromTrain(message)
      ? { number, trainS: tTrainOf(message) / 100 }
      : [];
  });
  const paces = points
    .slice(1)
    .map(
      (point, index) =>
        (point.trainS - (points[index]?.trainS ?? 0)) / (point.number - (points[index]?.number ?? 0)),
    );
  const units = Object.keys(TIME_UNITS) as TimeUnit[];
  return units.find(
    (unit) => paces.filter((pace) => Math.abs(pace / TIME_UNITS[unit] - 1) < 0.5).length > paces.length / 2,
  );
}

/** The unit of a time that is written as a bare number. */
export function findTimeUnit(
  heading: string,
  sample: Row[],
  columns: Columns,
  { options, account }: Reading,
): TimeUnit {
  const given = options.timeUnit ?? options.mapping?.timeUnit;
  const cell = sample[0]?.cells[columns.time ?? -1] ?? '';
  const first = isClockTime(cell) ? undefined : readNumber(cell);
  if (given ?? first === undefined) return given ?? 'seconds';
  if (/(^|[^a-z])(ms|millis\w*)\W*$/i.test(heading)) return 'milliseconds';
  if (/(^|[^a-z])(s|sec\w*)\W*$/i.test(heading)) return 'seconds';
  // No run lasts three years, so such a number is Unix time.
  const bySize = (['nanoseconds', 'microseconds', 'milliseconds'] as const).find(
    (small) => Number(first) * TIME_UNITS[small] > 1e8,
  );
  const unit = bySize ?? unitByTrainClock(sample, columns);
  if (!unit) account.note('the times are bare numbers, taken as seconds; --time-unit says otherwise');
  else if (unit !== 'seconds') account.note(`the times are bare numbers, which prove to be ${unit}`);
  return unit ?? 'seconds';
}

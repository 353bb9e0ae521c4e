import { createReadStream } from 'node:fs';
import { Option, type Command } from 'commander';
import { CodecError } from '../../core/etcs/codec-error.js';
import type * as Etcs from '../../core/etcs/index.js';
import { CARRIER_KINDS, type CarrierKind } from '../../core/etcs/types.js';
import { SYSTEM_VERSIONS, type SystemVersion } from '../../core/etcs/versions.js';
import type * as Unwrap from '../../logs/frames/unwrap.js';
import { fileError, InputError, messageOf } from '../../io/input-error.js';

type Language = typeof Etcs & typeof Unwrap;

interface Options {
  kind?: CarrierKind;
  systemVersion?: SystemVersion;
  batch?: string;
  json?: boolean;
}

/** A telegram's header and packet 255, the shortest thing that decodes. */
const SHORTEST_DIGITS = 16;
const NEWEST_FIRST = SYSTEM_VERSIONS.toReversed();

export function register(program: Command): void {
  program
    .command('decode')
    .description('print the variables of radio messages and balise telegrams given in hex or base64')
    .argument('[hex...]', 'a message or telegram, spaced or not, shaped or not, or several of them')
    .addOption(
      new Option('--kind <kind>', 'what the hex is (default: told from its first bits)').choices(
        CARRIER_KINDS,
      ),
    )
    .addOption(
      new Option('--system-version <version>', 'of a radio message (default: the newest that fits)').choices(
        SYSTEM_VERSIONS,
      ),
    )
    .option('--batch <file>', 'read JSON Lines with "hex", "kind" and "systemVersion"; - is standard input')
    .option('--json', 'print one line of JSON for each, as --batch does')
    .addHelpText(
      'after',
      `
Examples:
  esc decode 9B028000FA0000007A40
  esc decode 9B 02 80 00 FA 00 00 00 7A 40 --system-version 1.0
  esc decode --batch messages.jsonl

A batch prints {"variables": [[name, value], ...]} or {"error": "..."} for each line, and exits with 0.`,
    )
    .action(async (words: string[], options: Options) => {
      if ((options.batch === undefined) === (words.length === 0))
        throw new InputError('give either hex or --batch FILE.');
      const etcs = {
        ...(await import('../../core/etcs/index.js')),
        ...(await import('../../logs/frames/unwrap.js')),
      };
      if (options.batch === undefined) printEach(etcs, words, options);
      else await printBatch(etcs, options.batch, options);
    });
}

function attempt<T>(read: () => T): T | CodecError {
  try {
    return read();
  } catch (error) {
    if (error instanceof CodecError) return error;
    throw error;
  }
}

const skipped = ({ findings }: Etcs.Reading): number =>
  findings.filter((finding) => finding.kind === 'unknown-packet').length;

/** The readings that fit best, newest version first, or else the error of the version that got furthest. */
function readingsOf(
  etcs: Language,
  text: string,
  options: Options,
  isBatch = false,
): [Etcs.Reading, ...Etcs.Reading[]] | CodecError {
  const content = etcs.unwrap(text, options.kind);
  if (content instanceof CodecError) return content;
  const { hex, isShaped } = content;
  const kind = options.kind ?? (isShaped ? 'balise' : undefined) ?? attempt(() => etcs.detectKind(hex));
  if (kind instanceof CodecError) return kind;
  const isOpen = options.systemVersion === undefined && kind.startsWith('radio');
  const versions = isOpen ? NEWEST_FIRST : [options.systemVersion ?? '2.1'];
  const results: (Etcs.Reading | CodecError)[] = [];
  for (const version of versions) {
    const result = attempt(() => etcs.readHex(hex, kind, version, !isBatch));
    // A batch prints only the variables and the findings of the best reading.
    if (isBatch && !(result instanceof CodecError) && skipped(result) === 0) return [result];
    results.push(result);
  }
  const [best, ...others] = results
    .flatMap((result) => (result instanceof CodecError ? [] : result))
    .sort((a, b) => skipped(a) - skipped(b));
  if (best) return [best, ...others.filter((other) => skipped(other) === skipped(best))];
  return (results as CodecError[]).reduce((furthest, error) =>
    error.bitOffset > furthest.bitOffset ? error : furthest,
  );
}

/** The shell splits spaced hex into words, which must be told from several messages. */
function inputsOf(etcs: Language, words: string[], options: Options): string[] {
  const whole = words.join(' ');
  const fails = (hex = '') => readingsOf(etcs, hex, options) instanceof CodecError;
  const isOne =
    words.some((word) => word.length < SHORTEST_DIGITS) ||
    (words.every((word) => fails(word)) && !fails(whole));
  return isOne ? [whole] : words;
}

function printEach(etcs: Language, words: string[], options: Options): void {
  const inputs = inputsOf(etcs, words, options);
  const problems: string[] = [];
  inputs.forEach((hex, index) => {
    const readings = readingsOf(etcs, hex, options);
    if (readings instanceof CodecError)
      problems.push(`${inputs.length > 1 ? `argument ${index + 1}: ` : ''}${readings.message}`);
    if (options.json) console.log(answerOf(readings));
    else if (!(readings instanceof CodecError)) {
      const content = etcs.unwrap(hex, options.kind);
      const frames = content instanceof CodecError ? [] : content.notes;
      console.log((index > 0 ? '\n' : '') + [textOf(etcs, readings), ...frames].join('\n'));
    }
  });
  if (problems.length > 0) throw new InputError(`cannot decode ${problems.join('; ')}.`);
}

function textOf(etcs: Language, readings: [Etcs.Reading, ...Etcs.Reading[]]): string {
  const [best] = readings;
  const tree = etcs.treeOf(best);
  const versionsThat = (alike: boolean) =>
    readings
      .filter((reading) => (etcs.treeOf(reading).join() === tree.join()) === alike)
      .map(({ version }) => version)
      .sort()
      .join(', ');
  const others = versionsThat(false);
  return [
    ...tree,
    `System version: ${versionsThat(true)}${others && ` (it reads differently in ${others}; choose with --system-version)`}`,
    ...best.findings.map(({ bitOffset, text }) => `Finding at bit ${bitOffset}: ${text}`),
    ...best.compositionFaults.map((text) => `Finding: ${text}`),
  ].join('\n');
}

const refusal = (error: string): string => JSON.stringify({ error });

/** One line of JSON. It is put together by hand, since a batch would spend most of its time in `JSON.stringify`. */
function answerOf(readings: ReturnType<typeof readingsOf>): string {
  if (readings instanceof CodecError) return refusal(readings.message);
  const [{ variables, findings }] = readings;
  let list = '';
  // A name has only letters and underscores, and a value that is a string has only digits.
  for (const { name, raw } of variables)
    list += `${list === '' ? '["' : ',["'}${name}",${typeof raw === 'number' ? raw : `"${raw}"`}]`;
  return `{"variables":[${list}]${findings.length > 0 ? `,"findings":${JSON.stringify(findings)}` : ''}}`;
}

function answerLine(etcs: Language, line: string, defaults: Options): string {
  let record: Record<string, unknown>;
  try {
    record = Object(JSON.parse(line)) as Record<string, unknown>;
  } catch (error) {
    return refusal(`the line is not JSON: ${messageOf(error)}`);
  }
  const { hex, kind = defaults.kind, systemVersion = defaults.systemVersion } = record;
  if (typeof hex !== 'string') return refusal('"hex" must be a string');
  if (!isAbsentOrOneOf(kind, CARRIER_KINDS))
    return refusal(`"kind" must be one of ${JSON.stringify(CARRIER_KINDS)}`);
  if (!isAbsentOrOneOf(systemVersion, SYSTEM_VERSIONS))
    return refusal(`"systemVersion" must be one of ${JSON.stringify(SYSTEM_VERSIONS)}`);
  return answerOf(readingsOf(etcs, hex, { kind, systemVersion }, true));
}

const isAbsentOrOneOf = <T>(value: unknown, valid: readonly T[]): value is T | undefined =>
  value === undefined || valid.includes(value as T);

async function* decodedChunks(path: string): AsyncGenerator<string> {
  const { decoderFor } = await import('../../io/encoding.js');
  let decoder: ReturnType<typeof decoderFor> | undefined;
  try {
    for await (const chunk of (path === '-'
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>)
      yield (decoder ??= decoderFor(chunk)).write(chunk);
    yield decoder?.end() ?? '';
  } catch (error) {
    throw fileError(path, error);
  }
}

async function printBatch(etcs: Language, path: string, defaults: Options): Promise<void> {
  /** Says whether the reader is still there. It may leave early, as `head` does. */
  const answer = (lines: string[]): Promise<boolean> => {
    const answers = lines.map((line) => (line.trim() === '' ? '' : `${answerLine(etcs, line, defaults)}\n`));
    return new Promise((written) => process.stdout.write(answers.join(''), (failure) => written(!failure)));
  };
  let rest = '';
  // Each chunk is answered before the next is awaited, so a program can send one line and wait for its answer.
  for await (const chunk of decodedChunks(path)) {
    const [first = '', ...lines] = chunk.split(/[\r\n]/);
    lines.unshift(rest + first);
    rest = lines.pop() ?? '';
    if (!(await answer(lines))) return;
  }
  await answer([rest]);
}

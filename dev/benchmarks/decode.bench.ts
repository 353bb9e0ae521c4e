// Decoding the language vectors from hex, against JSON.parse of their expected lists.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CodecError, decodeMessage, decodeTelegram, type SystemVersion } from '../../core/etcs/index.js';
import { packagePath } from '../../io/package-path.js';

const TARGET_RATIO = 1.5;
const WARM_UP_ROUNDS = 30;
const ROUNDS = 201;

interface Vector {
  kind: string;
  systemVersion: SystemVersion;
  hex: string;
  expected: unknown[];
}

const folder = packagePath('..', 'shared', 'vectors', 'language');
const vectors = readdirSync(folder)
  .flatMap((file) => readFileSync(join(folder, file), 'utf8').trim().split('\n'))
  .map((line) => JSON.parse(line) as Vector);
const inputs = vectors.map(({ kind, systemVersion, hex }) => ({
  isBalise: kind === 'balise',
  systemVersion,
  hex,
}));
const lists = vectors.map(({ expected }) => JSON.stringify(expected));

/** Keeps each result in use, so that no work is optimised away. */
let latest: unknown;
let rejected = 0;

function decodeAll(): void {
  rejected = 0;
  for (const { isBalise, systemVersion, hex } of inputs) {
    try {
      latest = isBalise ? decodeTelegram(hex) : decodeMessage(hex, systemVersion);
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
      rejected++;
    }
  }
}

function parseAll(): void {
  for (const list of lists) latest = JSON.parse(list);
}

function timeMs(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

// Taking turns puts the same load from other processes on both.
const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () => ({
  decodeMs: timeMs(decodeAll),
  parseMs: timeMs(parseAll),
})).slice(WARM_UP_ROUNDS);
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
const decodeMs = median(rounds.map((round) => round.decodeMs));
const parseMs = median(rounds.map((round) => round.parseMs));
const ratio = median(rounds.map((round) => round.parseMs / round.decodeMs));

const perRecord = (ms: number) =>
  `${ms.toFixed(2)} ms, ${((1000 * ms) / vectors.length).toFixed(2)} µs a record`;
console.log(`${vectors.length} records (${rejected} rejected), medians of ${ROUNDS} rounds`);
console.log(`decode from hex  ${perRecord(decodeMs)}`);
console.log(`JSON.parse       ${perRecord(parseMs)}`);
console.log(`decoding is ${ratio.toFixed(2)} times as fast (target ${TARGET_RATIO})`);
// One record contradicts the standard: see docs/reference/etcs-language.md. Rejecting more would be a cheap way to be fast.
if (latest === undefined || rejected > 1 || !(ratio >= TARGET_RATIO)) process.exitCode = 1;

import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { expect } from 'chai';
import { needsShared, sharedPath } from '../../dev/testing/shared.js';
import {
  canonicalName,
  CodecError,
  decodeMessage,
  decodeTelegram,
  detectKind,
  encodeMessage,
  encodeTelegram,
  encodeVariables,
  wireVariablesOf,
  type CarrierKind,
  type Raw,
  type SystemVersion,
} from './index.js';

interface Vector {
  kind: CarrierKind;
  systemVersion: SystemVersion;
  hex: string;
  expected: [string, Raw][];
  widths: number[];
  confirmedBy: string[];
}

const COUNTS = {
  'subset076-v231-balise': 54,
  'amsterdam-utrecht': 238,
  'generated-balise': 1107,
  'generated-radio': 901,
};

/** Its packet 207 has NID_CTRACTION after M_VOLTAGE = 0, against Subset-026 6.5.1.5.24. */
const CONTRADICTS_THE_STANDARD = 'generated-balise:470';

/** These call one M_AXLELOAD of packet 51 M_AXLELOADCAT, against Subset-026 6.5.1.5.10. The bits are the same. */
const MISNAMED = [
  'generated-balise:73',
  'generated-balise:306',
  'generated-balise:501',
  'generated-radio:217',
];

const vectorsOf = (file: string) =>
  readFileSync(sharedPath('vectors', 'language', `${file}.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Vector);

function bothWays({ kind, hex, systemVersion }: Vector) {
  if (kind === 'balise') {
    const { telegram, version, findings } = decodeTelegram(hex);
    return {
      variables: wireVariablesOf(telegram, version),
      encoded: encodeTelegram(telegram),
      version,
      findings,
    };
  }
  const { message, findings } = decodeMessage(hex, systemVersion);
  return {
    variables: wireVariablesOf(message, systemVersion),
    encoded: encodeMessage(message, systemVersion),
    version: systemVersion,
    findings,
  };
}

function check(vector: Vector, place: string) {
  const { variables, encoded, version, findings } = bothWays(vector);
  const expected = vector.expected.map(([name, raw]): [string, Raw] => [
    MISNAMED.includes(place) && name === 'M_AXLELOADCAT' ? 'M_AXLELOAD' : name,
    raw,
  ]);
  expect(
    variables.map(({ name, raw }) => [name, raw]),
    place,
  ).to.deep.equal(expected.map(([name, raw]) => [canonicalName(name), raw]));
  expect(
    variables.map(({ bits }) => bits),
    place,
  ).to.deep.equal(vector.widths);
  expect(encoded, place).to.equal(vector.hex);
  expect(encodeVariables(expected, version, vector.kind), place).to.equal(vector.hex);
  expect(version, place).to.equal(vector.systemVersion);
  expect(detectKind(vector.hex), place).to.equal(vector.kind);
  expect(
    findings.filter(({ kind }) => kind === 'unknown-packet'),
    place,
  ).to.be.empty;
}

for (const [file, count] of Object.entries(COUNTS)) {
  test(`${file}: records decode to their values and encode to their bits`, needsShared, (t) => {
    const vectors = vectorsOf(file);
    expect(vectors).to.have.length(count);
    let matched = 0;
    vectors.forEach((vector, index) => {
      const place = `${file}:${index + 1}`;
      if (place === CONTRADICTS_THE_STANDARD) {
        expect(vector.confirmedBy).to.have.length(1);
        expect(() => bothWays(vector)).to.throw(CodecError, 'packet 207');
        t.diagnostic(`${place} contradicts Subset-026 6.5.1.5.24 and is rejected`);
      } else {
        check(vector, place);
        matched++;
      }
    });
    t.diagnostic(`${file}: ${matched} of ${count} records match both ways`);
  });
}

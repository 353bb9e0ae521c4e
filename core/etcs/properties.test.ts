import { test } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { HEADERS, messageGrammar, trackGrammar, type Grammar, type Scope, type Step } from './grammar.js';
import {
  CodecError,
  decodeLoopMessage,
  decodeMessage,
  decodeTelegram,
  encodeLoopMessage,
  encodeMessage,
  encodeTelegram,
  encodeVariables,
  LONG_TELEGRAM_BITS,
  mVersionOf,
  readHex,
  SYSTEM_VERSIONS,
  telegramBits,
  treeOf,
  detectKind,
  variablesOf,
  type LoopMessage,
  type RadioMessage,
  type SystemVersion,
  type Telegram,
} from './index.js';
import { readSteps, type Source } from './read-steps.js';

const seeded = (numRuns: number) => ({ seed: 26, numRuns });
const versions = fc.constantFrom(...SYSTEM_VERSIONS);
const idsOf = (steps: Grammar['packets']) => steps.flatMap((layout, id) => (layout ? [id] : []));

/** Fills a layout with drawn values. Lists stay short so that the whole fits a message. */
function drawn(draw: fc.GeneratorValue, steps: readonly Step[] = [], scope: Scope = {}): Scope {
  const source: Source = {
    read: ({ name, bits }) => draw(fc.integer, { min: 0, max: name === 'N_ITER' ? 2 : 2 ** bits - 1 }),
    readLong: () => String(draw(fc.bigInt, { min: 0n, max: 2n ** 64n - 1n })),
    readRest: () => draw(fc.array, fc.nat(1)).join(''),
  };
  return readSteps(source, steps, scope, scope);
}

function drawnPacket(
  draw: fc.GeneratorValue,
  grammar: Grammar,
  id = draw(fc.constantFrom, ...idsOf(grammar.packets)),
) {
  const hasDirection = grammar.direction === 'track-to-train' && id !== 0;
  return drawn(draw, grammar.packets[id as number], {
    NID_PACKET: id,
    ...(hasDirection && { Q_DIR: draw(fc.nat, 3) }),
  });
}

function drawnMessage(draw: fc.GeneratorValue, version: SystemVersion, id: number, packetIds?: number[]) {
  const grammar = messageGrammar(id, version);
  const packets = (packetIds ?? Array.from({ length: draw(fc.nat, 2) }, () => undefined)).map((packetId) =>
    drawnPacket(draw, grammar, packetId),
  );
  return drawn(draw, grammar.messages[id], { NID_MESSAGE: id, packets }) as RadioMessage;
}

function expectRoundTrip(message: RadioMessage, version: SystemVersion) {
  const hex = encodeMessage(message, version);
  expect(decodeMessage(hex, version).message).to.deep.equal(message);
  expect(decodeMessage(Buffer.from(hex, 'hex'), version).message).to.deep.equal(message);
  expect(encodeVariables(variablesOf(message, version), version, 'radio')).to.equal(hex);
}

for (const version of SYSTEM_VERSIONS) {
  test(`every message and packet of ${version} survives a round trip`, () => {
    for (const general of [24, 136]) {
      const grammar = messageGrammar(general, version);
      const cases = [
        ...idsOf(grammar.messages).map((id) => ({ id, packetIds: undefined })),
        ...idsOf(grammar.packets).map((packetId) => ({ id: general, packetIds: [packetId] })),
      ];
      for (const { id, packetIds } of cases)
        fc.assert(
          fc.property(fc.gen(), (draw) =>
            expectRoundTrip(drawnMessage(draw, version, id, packetIds), version),
          ),
          seeded(12),
        );
    }
  });
}

test('telegrams and loop messages survive a round trip', () => {
  const property = fc.property(versions, fc.gen(), (version, draw) => {
    const packets = Array.from({ length: draw(fc.nat, 3) }, () => drawnPacket(draw, trackGrammar(version)));
    const fixed = { M_VERSION: mVersionOf(version), packets };
    const loop = { ...drawn(draw, HEADERS.loop), ...fixed, Q_MEDIA: 1 } as LoopMessage;
    expect(decodeLoopMessage(encodeLoopMessage(loop)).message).to.deep.equal(loop);
    const telegram = { ...drawn(draw, HEADERS.balise), ...fixed, Q_MEDIA: 0 } as Telegram;
    if (telegramBits(telegram) > LONG_TELEGRAM_BITS)
      expect(() => encodeTelegram(telegram)).to.throw(CodecError);
    else expect(decodeTelegram(encodeTelegram(telegram))).to.deep.include({ telegram, version });
  });
  fc.assert(property, seeded(400));
});

/** Whether the bytes decode. If they do, they print; if not, the error has a place within them. */
function decodes(bytes: Uint8Array, version: SystemVersion): boolean {
  const hex = Buffer.from(bytes).toString('hex');
  try {
    expect(treeOf(readHex(hex, detectKind(hex), version))).to.not.be.empty;
    return true;
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    expect(error.bitOffset).to.be.within(0, bytes.length * 8);
    expect(error.variable).to.not.be.empty;
    return false;
  }
}

const anyMessage = (draw: fc.GeneratorValue, version: SystemVersion) =>
  Buffer.from(
    encodeMessage(drawnMessage(draw, version, draw(fc.constantFrom, 2, 15, 24, 132, 136)), version),
    'hex',
  );

test('a message that is cut short or has bytes added never decodes', () => {
  const property = fc.property(
    versions,
    fc.gen(),
    fc.nat(),
    fc.uint8Array({ minLength: 1 }),
    (version, draw, cut, extra) => {
      const bytes = anyMessage(draw, version);
      expect(decodes(bytes.subarray(0, cut % bytes.length), version)).to.be.false;
      expect(decodes(Buffer.concat([bytes, extra]), version)).to.be.false;
    },
  );
  fc.assert(property, seeded(500));
});

test('flipped bits give a result or a placed error, and both happen', () => {
  const outcomes = new Set<boolean>();
  const property = fc.property(
    versions,
    fc.gen(),
    fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
    (version, draw, flips) => {
      const bytes = anyMessage(draw, version);
      for (const flip of flips) bytes[(flip >> 3) % bytes.length] ^= 1 << (flip & 7);
      outcomes.add(decodes(bytes, version));
    },
  );
  fc.assert(property, seeded(1500));
  expect(outcomes).to.have.keys([true, false]);
});

test('random bits give a result or a placed error, behind a plausible start too', () => {
  const starts = fc.constantFrom(undefined, 3, 24, 136, 0x90, 0x91, 0xa0, 0xa1);
  const property = fc.property(
    versions,
    starts,
    fc.uint8Array({ maxLength: 130, size: 'max' }),
    (version, start, bytes) => {
      if (start !== undefined) bytes[0] = start;
      if (start !== undefined && start < 0x90) {
        bytes[1] = bytes.length >> 2;
        bytes[2] = (bytes.length << 6) | (bytes[2] & 63);
      }
      decodes(bytes, version);
    },
  );
  fc.assert(property, seeded(5000));
});

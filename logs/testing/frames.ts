// Puts on the frames that the readers take off.
import {
  bitsOfHex,
  hexOfBits,
  remainderOf,
  scrambled,
  SHAPES,
  withFirstBlockSummed,
  WORDS,
} from '../../core/etcs/shaping.js';

const binary = (value: number | bigint, bits: number) => value.toString(2).padStart(bits, '0');
const VALID = new Set(WORDS);
const shapedBefore = new Map<string, string>();

/** Subset-036 4.3.2, with the alphabet condition. The other conditions of 4.3.2.5 are no concern of a receiver. */
export function shaped(hex: string, control = '001'): string {
  const known = shapedBefore.get(hex + control);
  if (known) return known;
  const { userBits, f, g } = SHAPES[hex.length > 54 ? 0 : 1];
  const product = [...f.toString(2)].reduce((sum, bit) => (sum << 1n) ^ (bit === '1' ? g : 0n), 0n);
  const summed = withFirstBlockSummed(bitsOfHex(hex).slice(0, userBits).padEnd(userBits, '1'), 1);
  for (let scrambling = 0; ; scrambling++) {
    if (!VALID.has(parseInt(control + binary(scrambling, 12).slice(0, 8), 2))) continue;
    const data = scrambled(summed, scrambling, 'scramble').replace(/.{10}/g, (ten) =>
      binary(WORDS[parseInt(ten, 2)], 11),
    );
    const start = data + control + binary(scrambling, 12);
    const rest = remainderOf(start + '0'.repeat(95), product) ^ g;
    for (let extra = 0; extra < 1024; extra++) {
      const bits =
        start +
        binary(extra, 10) +
        binary(rest ^ remainderOf(binary(extra, 10) + '0'.repeat(85), product), 85);
      if (
        !bits
          .slice(-110)
          .match(/.{11}/g)
          .every((word) => VALID.has(parseInt(word, 2)))
      )
        continue;
      shapedBefore.set(hex + control, hexOfBits(bits));
      return hexOfBits(bits);
    }
  }
}

export const base64 = (hex: string) => Buffer.from(hex, 'hex').toString('base64');

const MAC = '1122334455667788';
const RANDOM = 'A1A2A3A4A5A6A7A8';
const identity = (id: number) => id.toString(16).padStart(6, '0').toUpperCase();

/** The frames of Subset-037-2 6.2.5, for a connection that the train opens. */
export const SAFETY = {
  AU1: (engine: number) => `42${identity(engine)}01${RANDOM}`,
  AU2: (peer: string, id: number) => `${peer === 'RIU' ? '05' : '25'}${identity(id)}01${RANDOM}${MAC}`,
  AU3: `06${MAC}`,
  AR: `13${MAC}`,
  data: (hex: string) => `${parseInt(hex.slice(0, 2), 16) >= 128 ? '0A' : '0B'}${hex}${MAC}`,
  DI: (isFromTrain: boolean) => `${isFromTrain ? '10' : '11'}0000`,
};

/** A packet of the adaptation layer. `type` is 1 for the request, 2 for the response, 3 for data and 4 for the release. */
export function adapted(type: number, hex: string): Buffer {
  const packet = Buffer.from(`000000100000010${type}0000${hex}`, 'hex');
  packet.writeUInt16BE(packet.length - 2);
  return packet;
}

export const requestTo = (engine: number, peer: string, id: number) =>
  adapted(1, `02${identity(engine)}${peer === 'RIU' ? '00' : '01'}${identity(id)}03${SAFETY.AU1(engine)}`);
export const responseOf = (peer: string, id: number) =>
  adapted(2, `${peer === 'RIU' ? '00' : '01'}${identity(id)}${SAFETY.AU2(peer, id)}`);

// Message 33 counts its distances from a point that the RBC chooses by where the train is.
// Two such messages describe the same track if the point lies further on in one, and the distances are that much shorter.
import type { WireVariable } from '../../core/etcs/index.js';

/** D_REF is a signed number of 16 bits. */
const signed = (raw: unknown): number => (Number(raw) << 16) >> 16;

export function differOnlyInShift(a: readonly WireVariable[], b: readonly WireVariable[]): boolean {
  const referenceOf = (wire: readonly WireVariable[]): number =>
    signed(wire.find(({ name }) => name === 'D_REF')?.raw);
  const shift = referenceOf(b) - referenceOf(a);
  if (shift === 0 || a.length !== b.length) return false;
  /** How often each packet's distances have taken up the shift. */
  const taken = new Map<string | undefined, number>();
  const agree = a.every(({ name, raw, path: [packet] }, index) => {
    const other = b[index];
    if (other?.name !== name) return false;
    if (other.raw === raw || name === 'D_REF') return true;
    taken.set(packet, (taken.get(packet) ?? 0) + 1);
    return /^[DL]_/.test(name) && Number(raw) - Number(other.raw) === shift;
  });
  // If the authority's own length has not taken it up, its end has moved.
  return agree && taken.has('packet 15') && [...taken.values()].every((count) => count === 1);
}

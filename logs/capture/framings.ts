// How Euroradio's frames are marked off in the bytes of a TCP connection. The standard's way comes first. The others are
// for the simulators of labs, which often leave a layer out.
import { statedBytesOf } from '../../core/etcs/peek.js';
import { decodes } from '../frames/hex.js';
import type { Link } from '../frames/link.js';
import { PARTIES, safetyFrameBytes, safetyFrameOf } from '../frames/safety.js';

export const hexOf = (bytes: Buffer, from?: number, to?: number): string =>
  bytes.toString('hex', from, to).toUpperCase();

export interface Framing {
  name: string;
  /** The length of the frame with which the bytes begin, if one can. There are at least `FRAME_OPENING` bytes. */
  lengthOf(bytes: Buffer): number | undefined;
  /** The message or the frame of the safety layer within a whole frame. It is empty in one that only keeps the line open. */
  contentOf(frame: Buffer, link?: Link): string;
}

export const FRAME_OPENING = 3;
/** The longest message with all its frames has fewer bytes. */
export const MAX_FRAME_BYTES = 1100;

const ALE = { headerBytes: 10, typeAt: 7, request: 1, response: 2, data: 3, release: 4 };
const [AU1_BYTES, AU2_BYTES] = [13, 21];

/** Subset-037-1 6.4.2 takes this from Subset-098. The set-up has the identities of the two ends before its content. */
const adaptationLayer: Framing = {
  name: 'Euroradio over TCP',
  lengthOf: (bytes) => (bytes.readUInt16BE(0) >= ALE.headerBytes - 2 ? 2 + bytes.readUInt16BE(0) : undefined),
  contentOf(frame, link) {
    const type = frame[ALE.typeAt];
    if (type === ALE.response) return hexOf(frame, Math.max(ALE.headerBytes, frame.length - AU2_BYTES));
    if (type !== ALE.request) return hexOf(frame, ALE.headerBytes);
    const calledAt = ALE.headerBytes + 4;
    const peer = frame.length >= calledAt + 4 + AU1_BYTES ? PARTIES[frame[calledAt] ?? -1] : undefined;
    if (link && peer && peer !== 'SSB') link.called = { peer, id: frame.readUIntBE(calledAt + 1, 3) };
    return hexOf(frame, Math.max(ALE.headerBytes, frame.length - AU1_BYTES));
  },
};

/** A length of so many bytes stands before each content. It has either order of bytes, and may count itself. */
const prefixed = (width: 2 | 4): Framing[] =>
  (['readUIntBE', 'readUIntLE'] as const).flatMap((read) =>
    [width, 0].map((uncounted) => ({
      name: `TCP with a length of ${width} bytes before each message`,
      lengthOf: (bytes) => (bytes.length < width ? width + 1 : uncounted + bytes[read](0, width)),
      contentOf: (frame) => hexOf(frame, width),
    })),
  );

export const FRAMINGS: readonly Framing[] = [
  adaptationLayer,
  ...prefixed(2),
  ...prefixed(4),
  {
    name: 'TCP with one message after another',
    lengthOf: (bytes) => statedBytesOf(hexOf(bytes, 0, 3)),
    contentOf: (frame) => hexOf(frame),
  },
  {
    name: 'TCP with one frame of the safety layer after another',
    lengthOf: (bytes) => safetyFrameBytes(hexOf(bytes, 0, 4)),
    contentOf: (frame) => hexOf(frame),
  },
];

/** Whether the bytes are so clearly of Euroradio that all else between the same two ends must be too. */
export function isEuroradio(hex: string): boolean {
  const frame = safetyFrameOf(hex, false);
  return decodes(hex) || (frame !== undefined && (frame.type !== 'data' || decodes(frame.message)));
}

/** The framing by which the bytes begin with a whole frame of Euroradio, if there is one. */
export function framingOf(bytes: Buffer): Framing | undefined {
  if (bytes.length < FRAME_OPENING) return undefined;
  return FRAMINGS.find((framing) => {
    const length = framing.lengthOf(bytes) ?? Infinity;
    return (
      length <= Math.min(bytes.length, MAX_FRAME_BYTES) &&
      isEuroradio(framing.contentOf(bytes.subarray(0, length)))
    );
  });
}

// Takes the frames off one message or telegram that a person gives to `esc decode`.
import { CodecError } from '../../core/etcs/codec-error.js';
import type { CarrierKind } from '../../core/etcs/types.js';
import { hexOfBase64, inWholeBytes, isWholeMessage, looksLikeBase64, plainHex } from './hex.js';
import { safetyFrameOf } from './safety.js';
import { userBitsOf } from './shaped.js';

export interface Unwrapped {
  hex: string;
  isShaped: boolean;
  /** What was taken off, for a person. */
  notes: string[];
}

export function unwrap(text: string, kind: CarrierKind | undefined): Unwrapped | CodecError {
  const digits = plainHex(text) ?? (looksLikeBase64(text) ? hexOfBase64(text) : undefined);
  // The codec names the sign that is no digit.
  if (digits === undefined)
    return { hex: text.replace(/\b0x/gi, '').replace(/[:,-]/g, ' '), isShaped: false, notes: [] };
  const hex = inWholeBytes(digits);
  const frame =
    kind === 'balise' || kind === 'loop' || isWholeMessage(hex) ? undefined : safetyFrameOf(hex, false);
  if (frame?.type === 'data')
    return {
      hex: frame.message,
      isShaped: false,
      notes: ['Safety layer (Subset-037): the MAC is not verified.'],
    };
  const userBits = kind === undefined || kind === 'balise' ? userBitsOf(hex, kind === 'balise') : undefined;
  if (userBits instanceof CodecError) return userBits;
  if (userBits === undefined) return { hex, isShaped: false, notes: [] };
  return {
    hex: userBits,
    isShaped: true,
    notes: ['Shaped telegram (Subset-036): the check bits are right.'],
  };
}

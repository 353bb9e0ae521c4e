/** Bits that are no ETCS message, or values that cannot be made into one. */
export class CodecError extends Error {
  override readonly name = 'CodecError';

  constructor(
    readonly variable: string,
    readonly bitOffset: number,
    readonly problem: string,
  ) {
    super(`${variable} at bit ${bitOffset}: ${problem}`);
  }
}

const MB = 1024 * 1024;

/** What a file may hold at most. Each is far above real use, and is there to refuse a wrong file quickly. */
export const LIMITS = {
  /** The longest message, 1023 bytes, takes about 30,000 characters as a list of variables. */
  lineCharacters: MB,
  columns: 16_384,
  /** Empty lines in a row. A spreadsheet may write all 1,048,576 rows of a sheet. */
  emptyLines: 1_100_000,
  /** Rows above the headings. */
  titleRows: 200,
  unpackedBytes: 16 * 1024 * MB,
  /** Deflate reaches 1030 to 1 on a file of one repeated byte. Logs pack 5 to 50 times, or 300 if all rows are alike. */
  packingRatio: 600,
  /** The ratio is not held against anything smaller. */
  packingFreeBytes: 8 * MB,
  /** A workbook's shared texts, and a packed workbook as a whole, have to be held in memory. */
  workbookMemoryBytes: 256 * MB,
  /** For a table that is read whole. */
  smallTableRows: 200_000,
};

/** Why so much unpacked data is refused, if it is. */
export function unpackingProblem(packedBytes: number, unpackedBytes: number): string | undefined {
  if (unpackedBytes > LIMITS.unpackedBytes)
    return `it unpacks to more than the limit of ${LIMITS.unpackedBytes / 1024 / MB} GB`;
  if (unpackedBytes > LIMITS.packingFreeBytes && unpackedBytes > packedBytes * LIMITS.packingRatio)
    return `it unpacks to more than the limit of ${LIMITS.packingRatio} times its size`;
  return undefined;
}

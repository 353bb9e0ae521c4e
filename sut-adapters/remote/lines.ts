/** No message of the protocol comes near this length. */
export const MAX_LINE = 2 ** 20;

/** Cuts a stream's text into the lines that are not blank. */
export class LineSplitter {
  /** What has come since the last line end. */
  rest = '';

  add(text: string): string[] {
    const end = text.lastIndexOf('\n');
    if (end < 0) {
      this.rest += text;
      return [];
    }
    const whole = this.rest + text.slice(0, end);
    this.rest = text.slice(end + 1);
    // Trimming also takes away a carriage return and a byte-order mark.
    return whole
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean);
  }
}

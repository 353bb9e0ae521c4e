// Puts the segments of one direction of a TCP connection back in order. Each byte is handed on once, at the time at which
// the receiver could use it, which is when all bytes before it have come.

/** Bytes that have not come after so long, or with so many segments behind them, were missed by the capture. */
const MAX_WAIT_S = 60;
const MAX_WAITING = 200;

interface Segment {
  sequence: number;
  bytes: Buffer;
  t: number;
}

export class TcpStream {
  /** The sequence number of the next byte. The numbers wrap round, so they are compared by their difference. */
  private next: number | undefined;
  private waiting: Segment[] = [];
  /** The highest number that either side has shown to have been sent. */
  private sent: number | undefined;

  /** `take` gets the bytes in order. `onGap` is told of bytes that the capture lacks, before those after them. */
  constructor(
    private readonly take: (bytes: Buffer) => void,
    private readonly onGap: (count: number) => void,
  ) {}

  open(sequence: number): void {
    this.next ??= (sequence + 1) | 0;
  }

  add(sequence: number, bytes: Buffer, t: number): void {
    this.reaches(sequence + bytes.length);
    if (bytes.length > 0) {
      this.next ??= sequence | 0;
      // A segment that must wait is copied, so that it does not keep its chunk of the file in memory.
      this.waiting.push({ sequence, bytes: this.aheadOf(sequence) > 0 ? Buffer.from(bytes) : bytes, t });
      if (this.waiting.length > 1)
        this.waiting.sort((a, b) => this.aheadOf(a.sequence) - this.aheadOf(b.sequence));
      this.handOn();
    }
    while (this.waiting.length > MAX_WAITING || this.waiting.some((segment) => t - segment.t > MAX_WAIT_S))
      this.skipGap();
  }

  /** The receiver has all bytes before this number. Those that the capture lacks will not be sent again. */
  acknowledge(sequence: number): void {
    this.reaches(sequence);
    while (this.waiting[0] && ((sequence - this.waiting[0].sequence) | 0) > 0) this.skipGap();
  }

  end(): void {
    while (this.waiting.length > 0) this.skipGap();
    // The closing of a connection takes up one number.
    const missing = this.sent === undefined || this.next === undefined ? 0 : this.aheadOf(this.sent);
    if (missing > 1) this.onGap(missing);
    this.sent = undefined;
  }

  private reaches(sequence: number): void {
    if (this.sent === undefined || ((sequence - this.sent) | 0) > 0) this.sent = sequence;
  }

  private aheadOf = (sequence: number): number => (sequence - (this.next ?? 0)) | 0;

  private skipGap(): void {
    const { sequence = 0 } = this.waiting[0] ?? {};
    this.onGap(this.aheadOf(sequence));
    this.next = sequence | 0;
    this.handOn();
  }

  private handOn(): void {
    for (let first; (first = this.waiting[0]) && this.aheadOf(first.sequence) <= 0;) {
      this.waiting.shift();
      // A segment that is sent again has bytes that were handed on before.
      const fresh = first.bytes.subarray(-this.aheadOf(first.sequence));
      this.next = ((this.next ?? 0) + fresh.length) | 0;
      if (fresh.length > 0) this.take(fresh);
    }
  }
}

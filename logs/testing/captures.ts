// Captures as a lab's network would give them, written without the product's own writer.
export const EPOCH_S = Date.UTC(2026, 2, 4, 9, 15) / 1000;

export interface Sent {
  t: number;
  /** `10.0.0.1:4000` */
  from: string;
  to: string;
  payload: Buffer;
  /** Absent for UDP. */
  tcp?: { sequence: number; acknowledged: number; flags: number };
}
export const [FIN, SYN, RST, ACK] = [1, 2, 4, 16];

const be = (value: number, bytes: number) =>
  Buffer.from((value >>> 0).toString(16).padStart(2 * bytes, '0'), 'hex');
const le = (value: number, bytes = 4) => be(value, bytes).reverse();
const portOf = (end: string) => Number(end.split(':')[1]);
const addressOf = (end: string) => Buffer.from(end.split(':')[0].split('.').map(Number));

export function ipOf({ from, to, payload, tcp }: Sent, version = 4): Buffer {
  const rest = tcp
    ? [
        be(tcp.sequence, 4),
        be(tcp.acknowledged, 4),
        Buffer.of(0x60, tcp.flags, 255, 255, 0, 0, 0, 0, 1, 1, 1, 1),
      ]
    : [be(8 + payload.length, 2), be(0, 2)];
  const body = Buffer.concat([be(portOf(from), 2), be(portOf(to), 2), ...rest, payload]);
  const protocol = tcp ? 6 : 17;
  const long = (end: string) => Buffer.concat([Buffer.of(0xfd), Buffer.alloc(11), addressOf(end)]);
  return version === 4
    ? Buffer.concat([
        Buffer.of(0x45, 0),
        be(20 + body.length, 2),
        Buffer.of(0, 0, 0x40, 0, 64, protocol, 0, 0),
        addressOf(from),
        addressOf(to),
        body,
      ])
    : Buffer.concat([
        Buffer.of(0x60, 0, 0, 0),
        be(body.length, 2),
        Buffer.of(protocol, 64),
        long(from),
        long(to),
        body,
      ]);
}

/** A short frame is filled up to the least length of Ethernet. */
export function ethernetOf(sent: Sent): Buffer {
  const frame = Buffer.concat([Buffer.alloc(12, 4), Buffer.of(8, 0), ipOf(sent)]);
  return Buffer.concat([frame, Buffer.alloc(Math.max(60 - frame.length, 0))]);
}

export function pcap(
  all: Sent[],
  { linkType = 1, frameOf = ethernetOf, isBig = false, ticks = 1e6, keeps = 65_535 } = {},
) {
  const word = (value: number, bytes = 4) => (isBig ? be(value, bytes) : le(value, bytes));
  const top = [
    word(ticks === 1e6 ? 0xa1b2c3d4 : 0xa1b23c4d),
    word(2, 2),
    word(4, 2),
    ...[0, 0, keeps, linkType].map((n) => word(n)),
  ];
  const packets = all.flatMap((sent) => {
    const [frame, ms] = [frameOf(sent), Math.round(sent.t * 1000)];
    const kept = frame.subarray(0, keeps);
    return [
      ...[EPOCH_S + Math.floor(ms / 1000), (ms % 1000) * (ticks / 1000), kept.length, frame.length].map((n) =>
        word(n),
      ),
      kept,
    ];
  });
  return Buffer.concat([...top, ...packets]);
}

/** With times in nanoseconds, and a block that holds no packet. */
export function pcapng(all: Sent[]): Buffer {
  const block = (type: number, ...parts: Buffer[]) => {
    const body = Buffer.concat(parts);
    const filling = Buffer.alloc(-body.length & 3);
    const length = le(12 + body.length + filling.length);
    return Buffer.concat([le(type), length, body, filling, length]);
  };
  const packets = all.map((sent) => {
    const [frame, ns] = [ethernetOf(sent), BigInt(Math.round((EPOCH_S + sent.t) * 1000)) * 1_000_000n];
    return block(
      6,
      le(0),
      le(Number(ns >> 32n)),
      le(Number(ns & 0xffffffffn)),
      le(frame.length),
      le(frame.length),
      frame,
    );
  });
  return Buffer.concat([
    block(0x0a0d0d0a, le(0x1a2b3c4d), le(1), Buffer.alloc(8, 255)),
    block(1, le(1), le(0), le(9, 2), le(1, 2), le(9), le(0)),
    block(4, le(0)),
    ...packets,
  ]);
}

/** The fields of `tshark -T json` that matter, and some that do not. */
export function tsharkJson(all: Sent[]): string {
  const packets = all.map(({ t, from, to, payload, tcp }, index) => {
    const layer = tcp ? 'tcp' : 'udp';
    const own = tcp
      ? {
          len: payload.length,
          seq_raw: tcp.sequence >>> 0,
          ack_raw: tcp.acknowledged >>> 0,
          flags: `0x${be(tcp.flags, 2).toString('hex')}`,
        }
      : { length: 8 + payload.length };
    const bytes = payload.length > 0 && { payload: payload.toString('hex').replace(/..(?!$)/g, '$&:') };
    const fields = Object.entries({ srcport: portOf(from), dstport: portOf(to), ...own, ...bytes });
    const layers = {
      frame: { 'frame.time_epoch': `${(EPOCH_S + t).toFixed(3)}000000`, 'frame.number': `${index + 1}` },
      ip: {
        'ip.flags_tree': { 'ip.flags.df': '1' },
        'ip.src': from.split(':')[0],
        'ip.dst': to.split(':')[0],
      },
      [layer]: Object.fromEntries(fields.map(([name, value]) => [`${layer}.${name}`, String(value)])),
    };
    return { _index: 'packets-2026-03-04', _score: null, _source: { layers } };
  });
  return JSON.stringify(packets, undefined, 2);
}

/** One TCP connection that the train opens. Its sequence numbers wrap round after a few bytes. */
export class TcpTalk {
  private readonly next = [2 ** 32 - 30, 5000];

  constructor(
    private readonly train = '10.0.0.1:40001',
    private readonly track = '10.0.0.2:7911',
  ) {}

  open = (t: number) => [
    this.segment(t, true, Buffer.alloc(0), SYN),
    this.segment(t, false, Buffer.alloc(0), SYN | ACK),
  ];
  close = (t: number, isUp: boolean) => [this.segment(t, isUp, Buffer.alloc(0), FIN | ACK)];

  /** The bytes, in segments of at most `size`. */
  send(t: number, isUp: boolean, bytes: Buffer, size = 1400): Sent[] {
    const count = Math.ceil(bytes.length / size);
    return Array.from({ length: count }, (_, index) =>
      this.segment(t, isUp, bytes.subarray(index * size, (index + 1) * size), ACK),
    );
  }

  private segment(t: number, isUp: boolean, payload: Buffer, flags: number): Sent {
    const [own, other] = isUp ? [0, 1] : [1, 0];
    const tcp = { sequence: this.next[own], acknowledged: this.next[other], flags };
    this.next[own] += payload.length + (flags & (SYN | FIN) ? 1 : 0);
    return { t, from: isUp ? this.train : this.track, to: isUp ? this.track : this.train, payload, tcp };
  }
}

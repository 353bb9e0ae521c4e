// A capture as tshark exports it with `-T json` or `-T ek`, and as Wireshark exports its packet dissections as JSON. Only
// the addresses and the payload are used. What a dissector has made of the payload is not, since our codec reads it anew.
import { headLines } from '../../io/table/lines.js';
import { RowError } from '../account.js';
import { readTree, syntaxOf, type TreeHandler } from '../documents/tree.js';
import type { Form } from '../form.js';
import { plainHex } from '../frames/hex.js';
import { type Batches, shared } from '../log.js';
import { ETHERNET, type Packet, packetIn, tcpFields } from './packet.js';
import { Traffic } from './traffic.js';

/** The first value of each field of one packet. `udp.payload` and ek's `udp_udp_payload` are both `udp_payload`. */
type Fields = Map<string, string>;

const WANTED = /^(?:frame|eth|ip|ipv6|udp|tcp|data)_/;
const nameOf = (written: string): string =>
  written
    .toLowerCase()
    .replaceAll('.', '_')
    .replace(/^([a-z\d]+_)\1(?=.)/, (both, one: string) => (written.includes('.') ? both : one));

function epochOf(fields: Fields): number {
  const text = fields.get('frame_time_epoch') ?? '';
  const epochS = /^[\d.]+$/.test(text)
    ? Number(text)
    : /^\d{4}-.*Z$/.test(text)
      ? Date.parse(text) / 1000
      : NaN;
  if (Number.isNaN(epochS))
    throw new RowError('the packet has no frame.time_epoch; export it with all its fields');
  return epochS;
}

function bytesOf(text: string): Buffer {
  const hex = text === '' ? '' : plainHex(text);
  if (hex === undefined || hex.length % 2 === 1) throw new RowError('the payload is not hex');
  return Buffer.from(hex, 'hex');
}

function packetOf(fields: Fields): Packet | undefined {
  const get = (...names: string[]): string | undefined =>
    names.map((name) => fields.get(name)).find((value) => value !== undefined);
  const layer = ['tcp', 'udp'].find((name) => get(`${name}_srcport`, `${name}_payload`) !== undefined);
  // With `-x` the frame's bytes are there. Its link type 1 is Ethernet in Wireshark's own numbering too.
  const raw = get('frame_raw');
  if (raw !== undefined && (get('frame_encap_type') ?? '1') === '1') return packetIn(bytesOf(raw), ETHERNET);
  if (!layer || /:icmp/.test(get('frame_protocols') ?? '')) return undefined;
  const statedBytes = layer === 'tcp' ? Number(get('tcp_len') ?? 0) : Number(get('udp_length') ?? 8) - 8;
  const written = get(`${layer}_payload`, 'data_data');
  if (written === undefined && (statedBytes > 0 || (layer === 'udp' && get('udp_length') === undefined)))
    throw new RowError(`the packet has no ${layer}.payload; export it with all its fields`);
  const payload = bytesOf(written ?? '');
  const [sequence, acknowledged] = [get('tcp_seq_raw', 'tcp_seq'), get('tcp_ack_raw', 'tcp_ack')];
  if (layer === 'tcp' && !/^\d+$/.test(sequence ?? ''))
    throw new RowError('the packet has no tcp.seq; export it with all its fields');
  const flags = Number(get('tcp_flags') ?? 0) & (acknowledged === undefined ? ~16 : ~0);
  return {
    from: { address: get('ip_src', 'ipv6_src') ?? '', port: Number(get(`${layer}_srcport`) ?? 0) },
    to: { address: get('ip_dst', 'ipv6_dst') ?? '', port: Number(get(`${layer}_dstport`) ?? 0) },
    payload,
    isCut: payload.length < statedBytes,
    tcp: layer === 'tcp' ? tcpFields(Number(sequence), Number(acknowledged), flags) : undefined,
    hardware: plainHex(`${get('eth_src') ?? ''}${get('eth_dst') ?? ''}`)?.toLowerCase(),
  };
}

export const tsharkJson: Form<true> = {
  recognise(source) {
    const head = syntaxOf(source) === 'JSON' ? headLines(source).join(' ') : '';
    return (/"layers"\s*:\s*\{/i.test(head) && /"(?:frame|udp|tcp)[._]\w+/i.test(head)) || undefined;
  },
  async *read(_, source, reading): Batches {
    const { account, facts } = reading;
    const traffic = shared(reading, Traffic);
    facts.saved = `tshark's JSON, ${facts.saved}`;
    let fields: Fields = new Map();
    let [depth, layersAt, count] = [0, 0, 0];
    const takePacket = (): void => {
      count++;
      const number = /^\d+$/.test(fields.get('frame_number') ?? '')
        ? Number(fields.get('frame_number'))
        : count;
      try {
        traffic.take(() => packetOf(fields), epochOf(fields), number);
      } catch (error) {
        account.unreadable(number, error);
      }
    };
    const handler: TreeHandler = {
      open(name) {
        depth++;
        if (layersAt === 0 && name.toLowerCase() === 'layers')
          [layersAt, fields] = [depth, new Map<string, string>()];
      },
      value(written, text) {
        const name = layersAt > 0 && /^[feiutd]/i.test(written) ? nameOf(written) : '';
        if (WANTED.test(name) && !fields.has(name) && fields.size < 1000) fields.set(name, text);
      },
      close() {
        if (depth-- !== layersAt) return;
        layersAt = 0;
        takePacket();
      },
    };
    const chunks = readTree(source, 'JSON', handler, (_line, error) => account.unreadable(count + 1, error));
    while (!(await chunks.next()).done) yield traffic.drain();
    yield traffic.finish();
  },
};

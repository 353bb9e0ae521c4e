import { describe, it } from 'node:test';
import { expect } from 'chai';
import { EXPORTS } from '../export.js';
import { ipOf, pcap, pcapng, RST, type Sent, TcpTalk, tsharkJson } from '../testing/captures.js';
import { refusal } from '../testing/files.js';
import { adapted, requestTo, responseOf, SAFETY } from '../testing/frames.js';
import { csv, isUp, read, talk, TELEGRAM, type Timed } from '../testing/messages.js';

const train = talk();
const RUN = [...train.idle(0, 16), ...train.authority(17), ...train.endOfMission(26.5)];
const bytes = (hex: string) => Buffer.from(hex, 'hex');
const datagram = (message: Timed, own = '10.0.0.1:4000', other = '10.0.0.2:5000'): Sent => ({
  ...{ t: message.t, payload: bytes(message.hex) },
  ...(isUp(message) ? { from: own, to: other } : { from: other, to: own }),
});
const UDP = RUN.map((message) => datagram(message));
const framed = (hex: string) => adapted(3, SAFETY.data(hex));
const overTcp = (frame = framed, size = 1400, tcp = new TcpTalk()) => [
  ...tcp.open(0),
  ...RUN.flatMap((message) => tcp.send(message.t, isUp(message), frame(message.hex), size)),
];
const elsewhere = () => new TcpTalk('10.0.0.1:4000', '10.0.0.2:5000');
const prefixed = (width: number) => (hex: string) =>
  bytes((hex.length / 2).toString(16).padStart(2 * width, '0') + hex);
const behind =
  (hex: string, version = 4) =>
  (sent: Sent) =>
    Buffer.concat([bytes(hex), ipOf(sent, version)]);

describe('a capture', () => {
  const noise = (t: number): Sent[] => [
    { t, from: '10.0.0.7:123', to: '10.0.0.8:123', payload: Buffer.alloc(48, 0x23) },
    ...new TcpTalk('10.0.0.7:50000', '10.0.0.8:22').send(t, true, Buffer.from('SSH-2.0-OpenSSH_9.2\r\n')),
  ];
  const forms = {
    'with Ethernet': pcap(UDP),
    'with a VLAN': pcap(UDP, { frameOf: behind(`${'04'.repeat(12)}810000070800`) }),
    'of any interface of Linux': pcap(UDP, { linkType: 113, frameOf: behind(`${'00'.repeat(14)}0800`) }),
    'in its second version': pcap(UDP, { linkType: 276, frameOf: behind(`0800${'00'.repeat(18)}`) }),
    'of the loopback': pcap(UDP, { linkType: 0, frameOf: behind('02000000') }),
    'of raw IPv6, big-endian, in nanoseconds': pcap(UDP, {
      linkType: 101,
      frameOf: behind('', 6),
      isBig: true,
      ticks: 1e9,
    }),
    'as pcapng': pcapng(UDP),
    "as tshark's JSON": tsharkJson(UDP),
    'among other traffic': pcap(UDP.flatMap((sent) => [...noise(sent.t), sent])),
    'with the safety layer over UDP': pcap(
      UDP.map((sent) => ({ ...sent, payload: bytes(SAFETY.data(sent.payload.toString('hex'))) })),
    ),
    'of Euroradio over TCP': pcap(overTcp()),
    'with one byte in each segment': pcap(overTcp(framed, 1)),
    'with each segment twice': pcap(overTcp(framed, 9).flatMap((sent) => [sent, sent])),
    'on another port': pcap(overTcp(framed, 7, elsewhere())),
    'of bare messages over TCP': pcap(overTcp(bytes, 7, elsewhere())),
    'of bare frames over TCP': pcap(overTcp((hex) => bytes(SAFETY.data(hex)), 3, elsewhere())),
    'with a length of two bytes': pcap(overTcp(prefixed(2), 7, elsewhere())),
    'with a length that counts itself, and has its low byte first': pcap(
      overTcp((hex) => Buffer.from([hex.length / 2 + 4, 0, 0, 0, ...bytes(hex)]), 5, elsewhere()),
    ),
    'with a length of four bytes': pcap(overTcp(prefixed(4), 3, elsewhere())),
  };
  for (const [name, content] of Object.entries(forms))
    it(`${name} gives the messages`, async () => {
      expect((await read(content)).messages).to.deep.equal(RUN);
    });

  it('cites the number of the packet, and its time in UTC', async () => {
    const { events } = await read(forms['among other traffic']);
    expect(events[1].at).to.match(/:6$/);
    expect(events[1].clock).to.equal('2026-03-04T09:15:04.000Z');
  });

  it('that joins a connection within a frame goes on with the next', async () => {
    const { messages, log } = await read(pcap(overTcp(framed, 20).slice(3)));
    expect(messages).to.deep.equal(RUN.slice(1));
    expect(log.account.warnings().join()).to.include('within a frame');
  });

  it('gives a message the time at which its last byte could be used', async () => {
    const tcp = new TcpTalk();
    const opening = tcp.open(0);
    const [first, second] = [RUN[0], RUN[2]].flatMap(({ t, hex }) => tcp.send(t, true, framed(hex)));
    const { messages } = await read(pcap([...opening, second, { ...first, t: 9 }]));
    expect(messages).to.deep.equal([RUN[0], RUN[2]].map(({ hex }) => ({ t: 9, hex })));
  });

  it('takes the connection from the safety layer, and its end from TCP if no frame gives it', async () => {
    const tcp = new TcpTalk();
    const all = [
      ...[
        ...tcp.open(0),
        ...tcp.send(1, true, requestTo(70_431, 'RIU', 77)),
        ...tcp.send(2, false, responseOf('RIU', 77)),
      ],
      ...[...tcp.send(3, true, adapted(3, SAFETY.AU3)), ...tcp.send(4, false, adapted(3, SAFETY.AR))],
      ...[...tcp.send(5, true, framed(train.up(5, 155).hex)), ...tcp.close(6, false), ...tcp.close(7, true)],
    ];
    const reset = all
      .slice(0, -1)
      .map((sent) => (sent.t === 6 ? { ...sent, tcp: { ...sent.tcp, flags: RST } } : sent));
    for (const capture of [all, reset]) {
      const { events } = await read(pcap(capture));
      expect(events.map(({ t, state = 'message', from, to }) => `${t} ${state} ${from} ${to}`)).to.deep.equal(
        [...['1 requested SSB RIU', '4 confirmed RIU SSB', '5 message SSB RIU', '6 released RIU SSB']],
      );
      expect(events[0].id).to.equal(77);
    }
  });

  it('tells two trains with one clock apart by their addresses', async () => {
    const twin = talk({ engine: 5 })
      .idle(1, 30)
      .map((message) => datagram(message, '10.0.0.5:4000'));
    const both = pcap([...UDP, ...twin].sort((a, b) => a.t - b.t));
    expect((await read(both, { engine: 70_431 })).messages).to.deep.equal(RUN);
    expect((await read(both, { mapping: { directions: { '10.0.0.5': 'ignore' } } })).messages).to.deep.equal(
      RUN,
    );
  });

  it('knows an RIU by the infill request of its session', async () => {
    const request = train.up(3, 153, { NID_C: 256, NID_BG: 1, Q_INFILL: 0, ...train.position('FS') });
    const session = [train.up(1, 155), train.down(2, 32, { M_VERSION: 33 }), request, train.up(4, 156)];
    const { events } = await read(pcap(session.map((message) => datagram(message))));
    expect(events.map(({ from, to }) => (from === 'SSB' ? to : from))).to.deep.equal(Array(4).fill('RIU'));
  });

  const lost = {
    'the capture lacks 29 bytes': pcap(overTcp().toSpliced(3, 1)),
    'the capture lacks 43 bytes': pcap(overTcp().toSpliced(4, 1)),
    'the connection ends within a frame': pcap(overTcp(framed, 20).slice(0, -1)),
    'no frames of Euroradio': pcap(overTcp((hex) => bytes(`FFFF${hex}`))),
    'only a part of the datagram': pcap([UDP[1], UDP[2]], { keeps: 60 }),
    ':1: the packet is between two ends that speak ETCS': pcap([
      { ...UDP[0], payload: UDP[0].payload.subarray(0, 12) },
      UDP[1],
    ]),
    ':3: message 136 has 12 bytes': pcap(UDP.with(2, { ...UDP[2], payload: UDP[2].payload.subarray(0, 12) })),
    'the last packet is cut short': pcap(UDP).subarray(0, -5),
    'link type 105': pcap(UDP, { linkType: 105 }),
    'a block claims to have': Buffer.concat([pcap(UDP), Buffer.alloc(40, 0x7f)]),
    'the packet has no udp.payload': tsharkJson(UDP).replaceAll('udp.payload', 'udp.other'),
  };
  for (const [cause, content] of Object.entries(lost))
    it(`loses nothing in silence: ${cause}`, async () => {
      expect(await refusal(read(content))).to.include(cause);
    });

  it('goes on after a gap if asked to', async () => {
    const { messages } = await read(lost['the capture lacks 43 bytes'], { skipUnreadable: true });
    expect(messages.map(({ hex }) => hex)).to.have.members(RUN.toSpliced(2, 1).map(({ hex }) => hex));
  });
});

describe('our export as pcap', () => {
  it("has the plug-in's ports, and stays a rehearsal even without its first packet", async () => {
    const { header, events } = await read(`${csv(RUN)}2026-03-04T09:15:40Z,balise,SSB,${TELEGRAM}\n`, {
      line: 'NOPD',
    });
    const file = EXPORTS.pcap({ header: { ...header, environment: 'simulated' }, events });
    const frames: Buffer[] = [];
    for (let at = 24; at < file.length; at += frames.at(-1).length)
      frames.push(file.subarray(at, at + 16 + file.readUInt32LE(at + 8)));
    const ports = frames.map((frame) => `${frame.readUInt16BE(50)} ${frame.readUInt16BE(52)}`);
    expect([ports[1], ports[2], ports.at(-1)]).to.deep.equal(['50010 50040', '50040 50010', '50030 50010']);
    expect((await read(file)).header).to.include({ line: 'NOPD', environment: 'simulated' });
    const filtered = await read(Buffer.concat([file.subarray(0, 24), ...frames.slice(1)]));
    expect(filtered.header.environment).to.equal('simulated');
    expect(filtered.messages).to.deep.equal([...RUN, { t: 40, hex: TELEGRAM }]);
  });
});

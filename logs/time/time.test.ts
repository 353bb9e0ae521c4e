import { describe, it } from 'node:test';
import { expect } from 'chai';
import { checkLogs } from '../../app/check/index.js';
import { readLog } from '../../app/read.js';
import { EXPORTS } from '../export.js';
import { refusal, saved } from '../testing/files.js';
import { csv, read, talk, type Timed } from '../testing/messages.js';

const train = talk();
const RUN = [...train.idle(0, 120), ...train.endOfMission(126.5), ...train.idle(200, 240)];
const CHANGE_S = 60;

/** The run, over the change at 01:00 UTC of that day. `hours` says how far the clock is ahead before and after it. */
function overChange(
  day: string,
  hours: number[],
  cell: (time: string, side: number) => string = (time) => time,
  messages = RUN,
) {
  const rows = messages.map(({ t, hex }) => {
    const side = Number(t >= CHANGE_S);
    const shown = new Date(Date.parse(`${day}T01:00Z`) + (t - CHANGE_S + hours[side] * 3600) * 1000);
    return `${cell(shown.toISOString().slice(0, -1).replace('T', ' '), side)};${hex}\n`;
  });
  return rows.join('');
}
const SEASONS = {
  spring: ['2026-03-29', [1, 2], ['CET', 'CEST']],
  autumn: ['2026-10-25', [2, 1], ['CEST', 'CET']],
} as const;

describe('the change to or from summer time', () => {
  // The RBC's messages alone have no T_TRAIN that could show the change.
  const down = RUN.filter(({ hex }) => hex < '80');
  for (const [season, [day, hours, names]] of Object.entries(SEASONS)) {
    const log = (cell?, messages = down) => overChange(day, [...hours], cell, messages);
    const forms = {
      'the name of the zone': [log((time, side) => `${time} ${names[side]}`)],
      'an offset after UTC': [log((time, side) => `${time} UTC+${hours[side]}`)],
      'a column for the zone': [
        `time;TZ;hex\n${log((time, side) => `${time};${names[side].toLowerCase()}`)}`,
      ],
      'the name in a line of text': [
        log((time, side) => `[${time} ${names[side]}] sent`).replaceAll(';', ' '),
      ],
      'the name of a city': [log((time) => `${time} Europe/Rome`)],
      'a city in a line of text': [log((time) => `${time} Europe/Rome sent`).replaceAll(';', ' ')],
      'a column for the city': [`time;zone;hex\n${log((time) => `${time};Europe/Rome`)}`],
      'an offset and a city': [log((time, side) => `${time}+0${hours[side]}:00[Europe/Rome]`)],
      'the name before the year': [
        log(
          (time, side) =>
            `Sun ${season === 'spring' ? 'Mar' : 'Oct'} ${time.slice(8)} ${names[side]} ${time.slice(0, 4)}`,
        ),
      ],
      '--time-zone': [log(), { timeZone: 'Europe/Rome' }],
    };
    for (const [name, [content, options]] of Object.entries(forms))
      it(`in ${season} is followed by ${name}`, async () => {
        expect((await read(content, options)).messages).to.deep.equal(down);
      });

    it(`in ${season} is found by T_TRAIN, and noted`, async () => {
      const { messages, log: found } = await read(log(undefined, RUN));
      expect(messages).to.deep.equal(RUN);
      expect(found.account.warnings().join()).to.include(
        `put ${season === 'spring' ? 'forward' : 'back'} by an hour`,
      );
    });
  }

  it('in autumn asks for --time-zone where nothing shows it', async () => {
    expect(await refusal(read(overChange('2026-10-25', [2, 1], undefined, down)))).to.include(
      '--time-zone Europe/Rome',
    );
  });

  it('leaves --from and the run sheet on the clock of the wall', async () => {
    const path = saved(overChange('2026-03-29', [1, 2]));
    const { trace } = await readLog(path, { timeZone: 'Europe/Rome', from: '03:01', to: '03:02' });
    expect(trace.events.filter(({ hex }) => hex).map(({ t }) => t)).to.deep.equal([
      121.5, 126.5, 127.5, 128.5, 129.5,
    ]);
    const { runs } = await checkLogs(path, { line: 'NOPD', runSheet: saved('test;start\nEOM_001;03:01\n') });
    expect(runs[0].stands.judgement.course).to.equal('complete');
  });
});

describe('--time-zone', () => {
  it('lets the times of the lab be typed for a log in UTC', async () => {
    const { header, events } = await read(csv(RUN));
    const recorder = EXPORTS.jru({ header, events }).subarray();
    expect(
      (await read(csv(RUN), { timeZone: 'Europe/Rome', from: '10:17', to: '10:18' })).messages,
    ).to.deep.equal(RUN.slice(30, 35));
    expect((await read(recorder, { timeZone: 'Europe/Rome' })).log.account.warnings().join()).to.include(
      'no dates',
    );
  });

  it('is refused with the nearest name', async () => {
    expect(await refusal(read(csv(RUN), { timeZone: 'Europe/Roma' }))).to.include(
      'the nearest is "Europe/Rome"',
    );
  });
});

describe("the log's clock, held against T_TRAIN", () => {
  const moved = (fromS: number, byS: number, untilS = Infinity) =>
    RUN.map((message: Timed) =>
      message.t >= fromS && message.t < untilS ? { ...message, t: message.t + byS } : message,
    );
  const checked = async (messages: Timed[]) => {
    const { runs, warnings } = await checkLogs(saved(csv(messages)), { line: 'NOPD', tests: ['EOM_001'] });
    return { ...runs[0].stands.judgement, warnings: warnings.join() };
  };

  it('makes an attempt across a jump inconclusive, and not a failure', async () => {
    const { verdict, course, reason, warnings } = await checked(moved(128, 45));
    expect([verdict, course]).to.deep.equal(['inconclusive', 'diverged']);
    expect(reason).to.include('jumps forward by 45 s');
    expect(warnings).to.match(/jumps forward by 45 s against T_TRAIN before .*:35/);
  });

  it('leaves an attempt before or after the jump as it is', async () => {
    for (const messages of [moved(50, 45), moved(210, 45), moved(50, -7)]) {
      const { course, warnings } = await checked(messages);
      expect(course).to.equal('complete');
      expect(warnings).to.include('jumps');
    }
  });

  it('still fails an on-board that is late by both clocks', async () => {
    const late = [...RUN.slice(0, 33), train.up(173.5, 156), train.down(174.5, 39)];
    expect((await checked(late)).verdict).to.equal('failed');
  });

  it('sees no jump in a message that the radio has held up, or in a restart', async () => {
    const restarted = talk({ clockS: -290 });
    for (const messages of [moved(48, 7, 49), [...RUN, restarted.up(300, 155), ...restarted.idle(301, 360)]])
      expect((await checked(messages)).warnings).to.equal('');
  });
});

describe('a system version that the codec lacks', () => {
  for (const [M_VERSION, version] of [
    [48, '3.0'],
    [34, '2.2'],
  ])
    it(`${version} is named, and the test is inconclusive`, async () => {
      const session = [
        train.up(1, 155),
        train.down(2, 32, { M_VERSION }),
        ...train.endOfMission(20).slice(0, 3),
        ...train.idle(60, 120),
      ];
      const { runs, warnings } = await checkLogs(saved(csv(session)), { line: 'NOPD', tests: ['EOM_001'] });
      expect(runs[0].stands.judgement.verdict).to.equal('inconclusive');
      expect(runs[0].stands.judgement.reason).to.include(`system version ${version}`);
      expect(warnings.join()).to.include(`system version ${version}`);
    });
});

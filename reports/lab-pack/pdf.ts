// The lab pack as pages to print: the order of the tests, and then one procedure for each.
import { capitalised } from '../../core/judge/words/wording.js';
import { replaceFile } from '../../io/safe-write.js';
import { NEUTRAL } from '../colours.js';
import { PdfFile } from '../pdf/file.js';
import { pagesOf, TEXT_WIDTH, type Block, type Box } from '../pdf/layout.js';
import type { Span, Style } from '../pdf/text.js';
import { ROLE_WORDS } from '../questions.js';
import { testCell } from '../witness-sheet.js';
import { ticksOf, type LabPack, type PackStep, type Procedure, type Tick } from './model.js';
import { SKETCH_HEIGHT, sketchOf } from './sketch.js';
import { logsText, notableParts, PACK_WORDS, setupText } from './words.js';

const TICK_GROUND = '#fdf6e3';
const QUIET: Style = { size: 7, color: NEUTRAL.ink };
const ACTION: Style = { size: 8.5, bold: true };

const cell = (texts: string | readonly string[], style: Style = {}): Box => ({
  paragraphs: [texts].flat().map((text) => [{ text, ...style }]),
});
const heading = (text: string, columns = 1): Box => ({
  ...cell(text, { bold: true }),
  ground: NEUTRAL.ground,
  columns,
});
const field = (label: string, minHeight = 24): Box => ({ ...cell(label, QUIET), minHeight });
const paragraph = (spans: Span[], more: Partial<Block> = {}): Block => ({
  shares: [1],
  rows: [[{ paragraphs: [spans] }]],
  ...more,
});
const anchorOf = ({ number }: Procedure): string => `procedure-${number}`;

const tickBox: Box = {
  paragraphs: [],
  ground: TICK_GROUND,
  minHeight: 20,
  shapes: (width) => [
    {
      points: [-5, 5, 5, 5, 5, 15, -5, 15, -5, 5].map(
        (value, index) => value + (index % 2 === 0 ? width / 2 : 0),
      ),
      stroke: '#000000',
      fill: '#ffffff',
    },
  ],
};

function orderChapter(pack: LabPack, pageOf: (procedure: Procedure) => number): Block[] {
  const { language, procedures, escTypes, waiting, hasEventLog } = pack;
  const words = PACK_WORDS[language];
  const changes = procedures.slice(1).filter((one) => one.changes.length > 0).length;
  const advice = [
    ...words.howTo,
    ...(procedures.some(({ logs }) => logs.includes('event log'))
      ? [hasEventLog ? words.withEventLog : words.withoutEventLog]
      : []),
    ...(waiting.length > 0 ? [`${words.waiting}: ${waiting.join(', ')}.`] : []),
  ];
  const rows = procedures.flatMap((one, index): Box[][] => {
    const parts = index === 0 ? notableParts(one) : one.changes;
    const change = `${index === 0 ? words.setup : words.change}: ${setupText(one, parts, language)}`;
    const track = parts.includes('layout') && one.track ? ` (${one.track.title})` : '';
    const row = [
      cell(String(one.number)),
      { ...cell(testCell(one, language), { bold: true }), link: anchorOf(one) },
      cell(one.title),
      cell(logsText(one, language), QUIET),
      ...[ticksOf(one).length || '–', pageOf(one)].map((figure) => cell(String(figure))),
      ...[1, 2, 3].map(() => field('', 15)),
    ];
    return parts.length > 0
      ? [[{ ...cell(change + track, { bold: true, color: '#17559c' }), columns: 9, keepsNext: true }], row]
      : [row];
  });
  const labels = [
    words.number,
    words.test,
    words.what,
    words.logs,
    words.ticks,
    words.page,
    words.date,
    words.start,
    words.end,
  ];
  return [
    paragraph([{ text: [words.title, ...escTypes].join('  ·  '), size: 16, bold: true }], {
      bookmark: words.order,
      below: 3,
    }),
    paragraph(
      [
        {
          text:
            procedures.length > 0
              ? words.count(procedures.length, changes, procedures.flatMap(ticksOf).length)
              : words.nothingLeft,
          size: 10,
        },
      ],
      { below: 5 },
    ),
    {
      shares: [1, 70],
      rows: advice.map((text) => [cell('•', { size: 8.5 }), cell(text, { size: 8.5 })]),
      below: 8,
    },
    {
      shares: [4, 13, 46, 25, 7, 7, 8, 6, 6],
      head: [labels.map((label) => heading(label))],
      rows,
      ruled: true,
    },
  ];
}

function stepRows(
  { step, note, beats }: PackStep,
  { language }: LabPack,
  shown: readonly boolean[],
): Box[][] {
  return beats.map(({ driver, operator, expected, tick }, index) => {
    const number: Box = {
      paragraphs:
        index > 0
          ? []
          : [[{ text: step, bold: true }], ...(note ? [[{ text: note, ...QUIET, size: 6 }]] : [])],
    };
    const own = [number, cell(driver, ACTION), cell(operator, ACTION), cell([...new Set(expected)], QUIET)];
    const ticked = tick ? tickCells(tick, language) : [{ paragraphs: [], columns: 3 }];
    return [...own, ...ticked].filter((_, column) => shown[column]);
  });
}

const tickCells = ({ role, text }: Tick, language: LabPack['language']): Box[] => [
  {
    paragraphs: [
      [
        { text: `${ROLE_WORDS[language][role]}: `, ...ACTION },
        { text: text.replace(/(?<=\d) (?=(s|m|km\/h)\b)/g, '\u00a0'), size: 8.5 },
      ],
    ],
    ground: TICK_GROUND,
  },
  tickBox,
  tickBox,
];

function procedureChapter(one: Procedure, pack: LabPack, hasRoom: boolean): Block[] {
  const { language } = pack;
  const words = PACK_WORDS[language];
  const {
    track,
    way,
    steps: [initial, ...steps],
  } = one;
  const name = `${one.number}.  ${testCell(one, language)}`;
  const hasTicks = ticksOf(one).length > 0;
  const ticksHead = hasTicks ? [heading(words.confirm), heading(words.yes), heading(words.no)] : [];
  const beats = steps.flatMap((step) => step.beats);
  const acts = (['driver', 'operator'] as const).map((role) => beats.some((beat) => beat[role].length > 0));
  // A column that would stay empty is left out.
  const shown = [true, ...acts, true, ...Array<boolean>(3).fill(beats.some(({ tick }) => tick))];
  const shares = [5, 17, 17, 30, 30, 3, 3].filter((_, column) => shown[column]);
  const labels = [
    words.step,
    words.driverDoes,
    words.operatorDoes,
    words.expected,
    words.confirm,
    words.yes,
    words.no,
  ];
  const numbered = way.map((text, index) => `${index + 1}. ${text}`);
  const half = way.length > 5 ? Math.ceil(way.length / 2) : way.length;
  const conditions =
    initial?.beats.flatMap(({ driver, operator, expected }) => [...driver, ...operator, ...expected]) ?? [];
  const initialTicks = initial?.beats.flatMap(({ tick }) => tick ?? []) ?? [];
  const setup = capitalised(setupText(one, notableParts(one), language));
  return [
    paragraph(
      [
        { text: `${name}   `, size: 14, bold: true },
        { text: one.title, size: 12 },
      ],
      { bookmark: name, anchor: anchorOf(one), below: 2 },
    ),
    paragraph(
      [
        { text: `${setup}.   ` },
        { text: `${words.logs}: `, bold: true },
        { text: `${logsText(one, language)}.` },
        { text: hasTicks ? '' : `   ${words.nothingToTick}` },
      ],
      { below: 4 },
    ),
    {
      shares: hasRoom ? [2, 2, 2, 4, 4] : [2, 2, 2, 4, 4, 8],
      rows: [
        [
          words.date,
          words.start,
          words.end,
          words.driver,
          words.operator,
          ...(hasRoom ? [] : [words.instead]),
        ].map((label) => field(label)),
      ],
      ruled: true,
      below: 3,
    },
    ...(track
      ? [
          {
            shares: [1],
            rows: [
              [
                {
                  paragraphs: [],
                  minHeight: SKETCH_HEIGHT,
                  shapes: () => sketchOf(track, TEXT_WIDTH, language),
                },
              ],
            ],
          },
          paragraph([{ text: `${track.title}. ${words.sketch}`, ...QUIET }], { below: 5 }),
          paragraph(
            [
              {
                text:
                  track.names.length > 0
                    ? `${words.siteNames}:   ${track.names.map((it) => `${it}\u00a0=\u00a0______________`).join('   ')}`
                    : '',
              },
            ],
            { below: 5 },
          ),
        ]
      : []),
    {
      shares: [26, 26, 24, 22, 3, 3],
      rows: [
        [
          heading(words.way, 2),
          ...(initialTicks.length > 0 ? [heading(words.initial), ...ticksHead] : [heading(words.initial, 4)]),
        ],
        [
          ...(half < way.length
            ? [cell(numbered.slice(0, half)), cell(numbered.slice(half))]
            : [{ ...cell(numbered), columns: 2 }]),
          { ...cell(conditions), columns: initialTicks.length > 0 ? 1 : 4 },
          ...initialTicks.slice(0, 1).flatMap((tick) => tickCells(tick, language)),
        ],
        ...initialTicks
          .slice(1)
          .map((tick) => [{ paragraphs: [], columns: 3 }, ...tickCells(tick, language)]),
      ],
      ruled: true,
      below: 5,
    },
    {
      shares,
      head: [labels.filter((_, column) => shown[column]).map((label) => heading(label))],
      rows: [
        ...steps.flatMap((step) => stepRows(step, pack, shown)),
        ...(hasRoom
          ? [[{ ...field(hasTicks ? words.instead : words.remark, 40), columns: shares.length }]]
          : []),
      ],
      ruled: true,
    },
  ];
}

export function writePackPdf(pack: LabPack, path: string): void {
  const { language, procedures } = pack;
  const words = PACK_WORDS[language];
  replaceFile(path, false, (descriptor) => {
    const file = new PdfFile(descriptor, { title: words.title, language });
    const pagesIn = (chapter: Block[]) => [...pagesOf(chapter, file.fonts)];
    const later = procedures.map((one) => {
      // The field for remarks moves to the top, rather than take a page of its own.
      const [roomy, tight] = [
        pagesIn(procedureChapter(one, pack, true)),
        pagesIn(procedureChapter(one, pack, false)),
      ];
      return roomy.length > tight.length ? tight : roomy;
    });
    const frontCount = pagesIn(orderChapter(pack, () => 0)).length;
    const front = pagesIn(
      orderChapter(pack, ({ number }) => frontCount + later.slice(0, number - 1).flat().length + 1),
    );
    const total = front.length + later.flat().length;
    let number = 0;
    for (const [index, pages] of [front, ...later].entries()) {
      const one = procedures[index - 1];
      const footer = [
        words.title,
        one ? `${one.number}. ${testCell(one, language)}, ${one.line}` : words.order,
      ].join('  ·  ');
      for (const page of pages)
        file.add(
          page,
          [{ text: footer, color: NEUTRAL.ink }],
          [{ text: `${words.page} ${++number} / ${total}`, color: NEUTRAL.ink }],
        );
    }
    file.end();
  });
}

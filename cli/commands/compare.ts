import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../io/input-error.js';
import { engineNumber, type ReadFlags, reading, withReadOptions } from '../read-options.js';
import { dataOption } from '../options.js';
import { ASPECTS, type Aspect } from '../../logs/compare/aspects.js';

interface Flags extends ReadFlags {
  json?: boolean;
  html?: string;
  also?: Aspect[];
  tolerance: number;
  engineB?: number;
  mappingB?: string;
  fromB?: string;
  toB?: string;
}

function seconds(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError('Give a number of seconds.');
  return Number(text);
}

async function load(path: string, flags: ReadFlags) {
  const { Log } = await import('../../logs/open.js');
  const { MAX_HELD_EVENTS } = await import('../../logs/order.js');
  return reading(flags, async (options) => {
    const log = new Log(path, options);
    const events = await log.all(MAX_HELD_EVENTS, 'compare a part with --from and --to');
    if (!events.some((event) => 'hex' in event))
      throw new InputError(`${path}: it holds no message or telegram to compare.`);
    return { header: log.header(), events, log };
  });
}

async function compare(a: string, b: string, all: Flags): Promise<void> {
  const { json, html, also, tolerance, engineB, mappingB, fromB, toB, ...flags } = all;
  const { compareTraces } = await import('../../logs/compare/index.js');
  const { asJson, asPage, asText } = await import('../../reports/comparison.js');
  const { writeOutput } = await import('../../io/output-file.js');
  const first = await load(a, flags);
  const second = await load(b, {
    ...flags,
    ...{
      engine: engineB ?? flags.engine,
      mapping: mappingB ?? flags.mapping,
      from: fromB ?? flags.from,
      to: toB ?? flags.to,
    },
  });
  // A log that starts in mid-session has no message 32, but the other may.
  for (const [one, other] of [
    [first, second],
    [second, first],
  ] as const)
    if (one.log.version.isAssumed) one.header.systemVersion = other.header.systemVersion;

  const warnings = [first, second].flatMap(({ log }) => log.account.warnings());
  const compared = { a, b, ...compareTraces(first, second, { also, toleranceS: tolerance }), warnings };
  if (html !== undefined) writeOutput(html, asPage(compared), [a, b]);
  if (!json) for (const warning of warnings) console.error(`Warning: ${warning}`);
  console.log(json ? asJson(compared) : asText(compared));
  process.exitCode = compared.equivalent ? 0 : 1;
}

export function register(program: Command): void {
  const command = program
    .command('compare')
    .description('align two logs by meaning and show where they differ')
    .argument('<a>', 'a log')
    .argument('<b>', 'another, in any form')
    .option('--json', 'print JSON')
    .option('--html <file>', 'also write a side-by-side page')
    .addOption(new Option('--also <aspect...>', 'compare what is otherwise ignored').choices(ASPECTS))
    .option('--tolerance <seconds>', 'by how much a reaction time may differ', seconds, 2)
    .option('--line <case>', 'the line, for its system version')
    .addOption(dataOption());
  withReadOptions(command)
    .option('--engine-b <NID_ENGINE>', '--engine for B, where it differs', engineNumber)
    .option('--mapping-b <file>', '--mapping for B, where it differs')
    .option('--from-b <time>', '--from for B, where it differs')
    .option('--to-b <time>', '--to for B, where it differs')
    .addHelpText(
      'after',
      `
Examples:
  esc compare version-1.csv version-2.csv --html difference.html
  esc compare recorder.jru rbc.xlsx --engine 70431 --also clocks identities positions repeats

Exit status: 0 equivalent, 1 not equivalent, 2 bad usage or input.`,
    )
    .action(compare);
}

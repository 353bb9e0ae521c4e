import { type Command, InvalidArgumentError, Option } from 'commander';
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

async function compare(a: string, b: string, all: Flags): Promise<void> {
  const { json, tolerance: toleranceS, engineB, mappingB, fromB, toB, ...flags } = all;
  const { compareLogs } = await import('../../app/compare.js');
  const { asJson, asText } = await import('../../reports/comparison.js');
  const second = { engine: engineB, mapping: mappingB, from: fromB, to: toB };
  const compared = await reading((job) => compareLogs(a, b, { ...flags, ...job, toleranceS, b: second }));
  if (!json) for (const warning of compared.warnings) console.error(`Warning: ${warning}`);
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

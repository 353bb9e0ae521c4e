import { type Command, InvalidArgumentError, Option } from 'commander';
import { engineNumber, type ReadFlags, reading, withReadOptions } from '../read-options.js';
import { dataOption } from '../options.js';
import { InputError } from '../../io/input-error.js';
import { ASPECTS, IGNORABLE, type Aspect, type Ignorable } from '../../logs/compare/aspects.js';

interface Flags extends ReadFlags {
  json?: boolean;
  html?: string;
  also?: Aspect[];
  ignore?: Ignorable[];
  pairGroups?: boolean;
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

async function compareFolders(a: string, b: string, all: Flags): Promise<void> {
  const { json, html, also, ignore, pairGroups, tolerance: toleranceS, ...others } = all;
  const [reading] = Object.entries(others).filter(([, value]) => value !== undefined);
  if (reading) {
    const flag = reading[0].replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(`--${flag} says how to read a log, so it does not apply to campaign folders.`);
  }
  const { compareCampaigns } = await import('../../app/compare-campaigns.js');
  const { campaignsText } = await import('../../reports/comparison-campaigns.js');
  const compared = await compareCampaigns(a, b, { html, also, ignore, pairGroups, toleranceS });
  console.log(json ? JSON.stringify(compared, undefined, 2) : campaignsText(compared));
  process.exitCode = compared.equivalent ? 0 : 1;
}

async function compare(a: string, b: string, all: Flags): Promise<void> {
  const { isCampaignFolder } = await import('../../logs/containers/members.js');
  const [folder, other] = [a, b].filter(isCampaignFolder);
  if (other !== undefined) return compareFolders(a, b, all);
  if (folder !== undefined)
    throw new InputError(`${folder}: it is a campaign. Give two logs, or two campaign folders.`);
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
    .description('show where two logs or two campaigns differ')
    .argument('<a>', 'a log, or a campaign folder')
    .argument('<b>', 'another log, in any form, or another campaign folder')
    .option('--json', 'print JSON')
    .option('--html <file>', 'also write a side-by-side page')
    .addOption(new Option('--also <aspect...>', 'compare what is otherwise ignored').choices(ASPECTS))
    .addOption(new Option('--ignore <what...>', 'leave out what is otherwise compared').choices(IGNORABLE))
    .option('--pair-groups', 'pair the balise groups of two labs that number them differently')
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
  esc compare campaign-4.1 campaign-4.2 --html difference.html
  esc compare supplier-1 supplier-2 --pair-groups --ignore train-data speeds

Exit status: 0 equivalent, 1 not equivalent, 2 bad usage or input.`,
    )
    .action(compare);
}

// What a driver knows how to do without being told each step (Subset-026 5.4, 5.8).
import type { Mode } from '../../core/etcs/index.js';
import type { DmiAction } from '../../core/trace/actions.js';
import type { Awaited } from '../../core/trace/bench-stop.js';
import { PROMPTS, type Button, type LevelChoice, type Prompt } from '../../core/trace/dmi.js';
import { JOURNEY_S, type Bench } from './bench.js';
import { DRIVER_ID, TRAIN_NUMBER } from './crew.js';
import { isHeldInSr } from './written-order.js';

/** How long the driver waits for a mode after selecting Start. */
const ANSWER_S = 60;
const MAX_PROMPTS = 6;
const TRAIN_DATA: Awaited = { for: 'offer', action: 'enter train data' };

function answerTo(prompt: Prompt, bench: Bench, level: LevelChoice): DmiAction {
  if (prompt === 'driver id') return { action: 'enter driver id', id: DRIVER_ID };
  if (prompt === 'level') return { action: 'select level', ...level };
  const contact =
    bench.trackside.rbcContact ?? bench.fail('bench', 'The DMI asks for an RBC, and the line has none.');
  return { action: 'enter RBC contact', ...contact };
}

const press = (bench: Bench, button: Button): Promise<void> => bench.act({ action: 'press', button });

/** Up to the point where train data can be entered. */
export async function beginMission(bench: Bench, chosen?: LevelChoice): Promise<void> {
  const level = chosen ?? bench.localLevel;
  if (!bench.powered) await bench.act({ action: 'power on' });
  if (!bench.deskOpen) await bench.act({ action: 'open desk' });
  if (bench.blind) {
    for (const prompt of PROMPTS.filter((one) => one !== 'RBC contact' || level.level === '2')) {
      await bench.act(answerTo(prompt, bench, level));
    }
    return;
  }
  for (let answered = 0; answered < MAX_PROMPTS; answered++) {
    await bench.await(
      ({ prompt, buttons }) => prompt !== undefined || buttons.includes('train data'),
      'go on to the train data',
      TRAIN_DATA,
    );
    const prompt =
      bench.dmi.prompt ?? (chosen && bench.dmi.level?.level !== chosen.level ? 'level' : undefined);
    if (!prompt) return;
    await bench.act(answerTo(prompt, bench, level));
  }
  bench.fail('on-board', `The DMI keeps asking for the ${bench.dmi.prompt ?? 'level'}.`, TRAIN_DATA);
}

export async function startMission(bench: Bench, level?: LevelChoice): Promise<void> {
  await beginMission(bench, level);
  const entries: DmiAction[] = [
    { action: 'enter train number', number: TRAIN_NUMBER },
    { action: 'enter train data' },
  ];
  // Some DMIs offer the number only after the data.
  if (!bench.blind && !bench.dmi.buttons.includes('train number')) entries.reverse();
  for (const entry of entries) await bench.act(entry);
  await press(bench, 'start');
}

/** An RBC may authorise SR for no distance at all. The signaller then tells the driver to override. */
async function overrideIfHeld(bench: Bench): Promise<void> {
  // The RBC may be about to give an authority, which ends SR.
  await bench.wait(1);
  if (!isHeldInSr(bench.events, bench.systemVersion)) return;
  await bench.await(
    ({ mode, buttons }) => mode !== 'SR' || buttons.includes('override'),
    'select "override"',
    { for: 'offer', action: 'press', button: 'override' },
  );
  if (bench.dmi.mode === 'SR') await bench.actNow({ action: 'press', button: 'override' });
}

export async function reachMode(bench: Bench, wanted: Mode): Promise<void> {
  const mode = (): Mode | undefined => bench.dmi.mode;
  const idle = (): boolean => mode() === undefined || mode() === 'SB' || mode() === 'PT';
  if (mode() === 'PT') await press(bench, 'start');
  else if (idle()) await startMission(bench);
  if (!(await bench.until(() => !idle(), ANSWER_S)))
    bench.fail(bench.blind ? 'bench' : 'on-board', `The train did not leave mode ${mode() ?? 'none'}.`, {
      for: 'mode',
    });
  if (mode() === 'SR' && bench.standing) await overrideIfHeld(bench);
  if (mode() === wanted) return;

  bench.drive({ speedKmh: Infinity });
  await bench.until(() => mode() === wanted || mode() === 'TR', JOURNEY_S);
  if (mode() !== wanted)
    bench.fail(
      bench.blind ? 'bench' : 'on-board',
      `The train did not get into mode ${wanted}: it is in ${mode() ?? 'none'}.`,
      { for: 'mode', mode: wanted },
    );
  await bench.act({ action: 'stop' });
}

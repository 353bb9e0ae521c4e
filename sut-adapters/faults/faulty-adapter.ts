import { isDeepStrictEqual } from 'node:util';
import {
  decodeMessage,
  decodeTelegram,
  encodeMessage,
  encodeTelegram,
  isTrackMessage,
  isTrainMessage,
  versionOf,
  type RadioMessage,
  type SystemVersion,
  type TrainMessage,
} from '../../core/etcs/index.js';
import { isNewer, NEWEST_VERSION } from '../../core/etcs/versions.js';
import { BLANK_DMI, NO_BRAKE } from '../../core/trace/dmi.js';
import type { Identity, Input, Output, Setup } from '../contract.js';
import { AT_REST } from '../odometry.js';
import type { ReferenceAdapter } from '../reference/index.js';
import type { Change, Fault, Inside, Tampering } from './fault.js';

const SYSTEM_VERSION = 32;

const changed = <T>(value: T, change: Change<T>): T[] =>
  change === undefined ? [value] : Array.isArray(change) ? change : [change];

const same = (a: unknown, b: unknown): boolean => a === b || isDeepStrictEqual(a, b);

/** A right on-board with one fault around it. */
export class FaultyAdapter implements ReferenceAdapter, Inside {
  nowS = 0;
  dmi = BLANK_DMI;
  brakes = NO_BRAKE;
  odometry = AT_REST;
  version: SystemVersion = '2.0';
  private readonly hooks: Tampering;
  private readonly versions = new Map<number, SystemVersion>();
  private newest: SystemVersion = NEWEST_VERSION.R2;
  private connection = 0;
  private inputs: Input[] = [];
  private outputs: Output[] = [];
  private given = { dmi: BLANK_DMI, brakes: NO_BRAKE };

  constructor(
    private readonly right: ReferenceAdapter,
    private readonly fault: Fault,
  ) {
    this.hooks = fault.tamper(this);
  }

  open(setup: Setup): Identity {
    const identity = this.right.open(this.hooks.setup?.(setup) ?? setup);
    if (identity.baseline === 'MR1') this.newest = NEWEST_VERSION.MR1;
    return { ...identity, fault: this.fault.name };
  }

  step(timeS: number, inputs: readonly Input[]): Output[] {
    const { hooks } = this;
    this.nowS = timeS;
    hooks.tick?.();
    for (const input of inputs) {
      if (input.kind === 'odometry') this.odometry = input;
      for (const taken of changed(input, hooks.takes?.(input))) this.passIn(taken);
    }
    for (const output of this.right.step(timeS, this.inputs.splice(0))) {
      if (output.kind === 'dmi') this.dmi = output.dmi;
      else if (output.kind === 'brake') {
        const { service, emergency, tractionCutOff } = output;
        this.brakes = { service, emergency, tractionCutOff };
      } else for (const given of changed<Output>(output, hooks.gives?.(output))) this.passOut(given);
    }
    const brakes = hooks.brakes?.(this.brakes) ?? this.brakes;
    if (!same(brakes, this.given.brakes))
      this.outputs.push({ kind: 'brake', ...(this.given.brakes = brakes) });
    const dmi = hooks.shows?.(this.dmi) ?? this.dmi;
    if (!same(dmi, this.given.dmi)) this.outputs.push({ kind: 'dmi', dmi: (this.given.dmi = dmi) });
    return this.outputs.splice(0);
  }

  close(): void {
    this.right.close();
  }

  feed(input: Input): void {
    this.inputs.push(input);
  }

  say(message: TrainMessage): void {
    const { connection } = this;
    this.outputs.push({ kind: 'radio', connection, hex: encodeMessage(message, this.versionOn(connection)) });
  }

  private versionOn(connection: number): SystemVersion {
    return this.versions.get(connection) ?? this.version;
  }

  private passIn(input: Input): void {
    if (input.kind === 'radio') {
      const hexes = this.recode(input, (message) => {
        if (message.NID_MESSAGE === SYSTEM_VERSION) {
          const offered = versionOf(message.M_VERSION) ?? this.newest;
          this.version = isNewer(offered, this.newest) ? this.newest : offered;
          this.versions.set(input.connection, this.version);
        }
        return isTrackMessage(message) ? this.hooks.hears?.(message) : undefined;
      });
      this.inputs.push(...hexes.map((hex) => ({ ...input, hex })));
    } else if (input.kind === 'balise' && this.hooks.reads) {
      const { telegram } = decodeTelegram(input.hex);
      for (const read of changed(telegram, this.hooks.reads(telegram)))
        this.inputs.push(same(read, telegram) ? input : { ...input, hex: encodeTelegram(read) });
    } else this.inputs.push(input);
  }

  private passOut(output: Output): void {
    if (output.kind !== 'radio') return void this.outputs.push(output);
    this.connection = output.connection;
    const hexes = this.recode(output, (message) =>
      isTrainMessage(message) ? this.hooks.says?.(message) : undefined,
    );
    this.outputs.push(...hexes.map((hex) => ({ ...output, hex })));
  }

  private recode(
    { connection, hex }: { connection: number; hex: string },
    hook: (message: RadioMessage) => Change<RadioMessage>,
  ): string[] {
    const version = this.versionOn(connection);
    const { message } = decodeMessage(hex, version);
    return changed(message, hook(message)).map((one) =>
      same(one, message) ? hex : encodeMessage(one, version),
    );
  }
}

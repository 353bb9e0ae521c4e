// An on-board at the other end of a wire. One wire serves run after run, and is replaced after a fault.
import { messageOf } from '../../io/input-error.js';
import type { Identity, Input, OnBoardAdapter, Output, Setup } from '../contract.js';
import { Link, Refusal } from './link.js';
import { PROTOCOL } from './protocol.js';
import { Screen, type Remark } from './screen.js';

export class RemoteOnBoard implements OnBoardAdapter {
  /** As it last opened. */
  identity: Identity | undefined;
  private run: { link: Link; screen: Screen } | undefined;
  /** The link has served a run. */
  private served = false;

  constructor(
    private readonly connect: () => Promise<Link>,
    private link: Link | undefined,
    private readonly remark?: Remark,
  ) {}

  async open(setup: Setup): Promise<Identity> {
    const link = (this.link ??= await this.connect());
    const used = this.served;
    this.served = true;
    try {
      const screen = new Screen(await link.call('open', { protocol: PROTOCOL, setup }), this.remark);
      this.run = { link, screen };
      return (this.identity = screen.identity);
    } catch (error) {
      const failure = await this.fail(link, error);
      // An adapter is free to leave after `close`.
      if (used && link.gone) return this.open(setup);
      throw failure;
    }
  }

  async step(timeS: number, inputs: readonly Input[]): Promise<Output[]> {
    if (!this.run) throw new Error('it has not been opened');
    const { link, screen } = this.run;
    try {
      return screen.outputs(await link.call('step', { timeS, inputs }), link.heard);
    } catch (error) {
      throw await this.fail(link, error);
    }
  }

  async close(): Promise<void> {
    if (!this.run) return;
    const { link } = this.run;
    this.run = undefined;
    try {
      await link.call('close', {});
    } catch (error) {
      throw await this.fail(link, error);
    }
  }

  async dispose(): Promise<void> {
    await this.link?.end(true);
  }

  private async fail(link: Link, cause: unknown): Promise<Error> {
    this.link = this.run = undefined;
    this.served = false;
    await link.end(false);
    const what = `${cause instanceof Refusal ? 'it reported: ' : ''}${messageOf(cause).replace(/\.$/, '')}.`;
    return new Error(`${what}\n${link.lastWords()}`.trim(), { cause });
  }
}

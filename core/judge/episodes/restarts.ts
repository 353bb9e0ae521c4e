// The signs by which a log shows that the on-board was restarted. Each kind of log has its own:
//
// | Sign                                                                     | Begins an episode by |
// | The power is switched on.                                                | power                |
// | After a silence the on-board is in SB, and no session goes on.           | power                |
// | After a silence T_TRAIN has gone back.                                   | power                |
// | After a silence message 155 opens a session, though the last is open.    | power                |
// | A mission has ended, and the desk is opened or a session is asked for.   | mission              |
// | After a silence message 155 opens a session, and the last was closed.    | mission              |
// | Message 157 comes in an episode that has had a mission.                  | mission              |
//
// A log of the radio alone cannot tell a new mission after a long silence from a loss of power. It is then a `pause`.
//
// The events are read without decoding them, so that a log of any length can be split as it is read.
import { MODES, type Mode } from '../../etcs/index.js';
import { messageNumberOf, modeAndLevelOf, T_TRAIN_UNKNOWN, tTrainOf } from '../../etcs/peek.js';
import type { EventOf, TraceEvent } from '../../trace/events.js';
import { LIMITS } from '../rulebook.js';

export interface Restart {
  by: 'power' | 'mission' | 'pause';
  /** The new episode begins at the longest pause between `after` and `upTo`, which are indexes in the whole log. */
  after: number;
  upTo: number;
}

/** The time of an event, and its index in the whole log. */
export interface LogPosition {
  index: number;
  t: number;
}

interface Silence {
  after: number;
  forS: number;
  /** The first event of the on-board after it. */
  end: LogPosition;
  /** The on-board was in use before the silence, so mode SB after it shows that the power was off. */
  wasInUse: boolean;
}

const MESSAGE = { endOfMission: 150, initiation: 155, termination: 156, startOfMission: 157 };
const TERMINATION_ACKNOWLEDGED = 39;
const T_TRAIN_PER_S = 100;

/** Something that only an on-board with power puts into a log. A recorder's samples of the speed are among them. */
function isSignOfLife(event: TraceEvent): boolean {
  if (event.kind === 'radio' || event.kind === 'connection') return event.from === 'SSB';
  return event.kind !== 'trackside' && event.kind !== 'operator' && event.kind !== 'mark';
}

function closesSession(event: TraceEvent): boolean {
  if (event.kind === 'connection') return event.state === 'released';
  return event.kind === 'radio' && messageNumberOf(event.hex) === TERMINATION_ACKNOWLEDGED;
}

/** Follows one episode, event by event, until it sees the next begin. */
export class RestartDetector {
  /** The on-board's last event. */
  lastSignOfLife: LogPosition | undefined;
  /** Where the driver ended the mission, or switched off. */
  missionEnd: LogPosition | undefined;
  private silence: Silence | undefined;
  /** A silence that looks like a restart. It was no restart if the radio session goes on after it. */
  private suspected: Silence | undefined;
  private mode: Mode | undefined;
  private hasDisplay = false;
  private hasDesk = false;
  private hasWorked = false;
  private hasMission = false;
  private isPeriodic = false;
  private standingSinceS: number | undefined;
  private isInSession = false;
  private lastMessage: (LogPosition & { hex: string }) | undefined;
  private beforeSession = -1;
  private sessionEnd = -1;

  take(event: TraceEvent, index: number): Restart | undefined {
    const { suspected, lastSignOfLife } = this;
    if (suspected && event.t > suspected.end.t + LIMITS.startUp.s) return this.byPower(suspected);
    if (closesSession(event)) [this.isInSession, this.sessionEnd] = [false, index];
    if (!isSignOfLife(event)) return undefined;
    const place = { index, t: event.t };
    if (lastSignOfLife && event.t - lastSignOfLife.t >= LIMITS.silence.s) {
      const wasInUse = this.isPeriodic || (this.mode !== undefined && this.mode !== 'SB');
      this.silence = { after: lastSignOfLife.index, forS: event.t - lastSignOfLife.t, end: place, wasInUse };
    } else if (this.silence && event.t > this.silence.end.t + LIMITS.startUp.s) this.silence = undefined;
    const restart = this.restartShownBy(event, place);
    if (restart) return restart;
    this.lastSignOfLife = place;
    this.hasWorked ||= event.kind !== 'train';
    return undefined;
  }

  /** Call it at the end of the log. A restart that is still suspected then counts. */
  finish(): Restart | undefined {
    return this.suspected && this.byPower(this.suspected);
  }

  private byPower({ after, end }: Silence): Restart {
    return { by: 'power', after, upTo: end.index };
  }

  private byMission(upTo: number, after = this.missionEnd?.index ?? -1): Restart {
    if (this.suspected) return this.byPower(this.suspected);
    const { silence } = this;
    const isUnclear =
      !this.hasDisplay && !this.hasDesk && silence !== undefined && silence.forS >= LIMITS.startUp.s;
    return {
      by: isUnclear ? 'pause' : 'mission',
      after: Math.max(after, this.sessionEnd, this.lastMessage?.index ?? -1),
      upTo,
    };
  }

  private restartShownBy(event: TraceEvent, place: LogPosition): Restart | undefined {
    if (event.kind === 'radio') return this.restartShownByMessage(event, place);
    if (event.kind === 'driver') return this.restartShownByAction(event, place);
    if (event.kind === 'dmi') return this.restartShownByDisplay(event, place);
    if (event.kind === 'connection' && event.state === 'requested' && this.missionEnd && !this.isInSession)
      return this.byMission(place.index);
    if (event.kind === 'train') {
      // A recorder goes on writing at standstill, so its log is never silent while the on-board has power.
      const isRepeat = event.speedKmh === 0 && this.standingSinceS !== undefined;
      this.isPeriodic ||= isRepeat && event.t - (this.standingSinceS ?? 0) >= 4 && !this.silence;
      this.standingSinceS = event.speedKmh === 0 ? event.t : undefined;
    }
    return undefined;
  }

  private restartShownByAction(event: EventOf<'driver'>, place: LogPosition): Restart | undefined {
    const { action } = event;
    if (action === 'power on' && this.hasWorked)
      return { by: 'power', after: this.silence?.after ?? this.lastBeforePowerOn(), upTo: place.index };
    if (action === 'open desk' && this.hasDesk && !this.missionEnd && this.silence)
      return this.byPower(this.silence);
    if ((action === 'open desk' || action === 'enter driver id') && this.missionEnd)
      return this.byMission(place.index);
    this.hasDesk ||= action === 'open desk' || action === 'close desk';
    const isEnd = 'button' in event ? event.button === 'exit shunting' : action === 'close desk';
    if (isEnd || action === 'power off') this.missionEnd ??= place;
    // The driver has come back after a pause and closed the desk, which explains mode SB.
    if (isEnd && this.silence && !this.suspected) this.silence.wasInUse = false;
    return undefined;
  }

  /** A lab's log gives the train's place just before the power comes on. That is no sign of life of the old episode. */
  private lastBeforePowerOn(): number {
    return Math.max(this.missionEnd?.index ?? -1, this.sessionEnd, this.lastMessage?.index ?? -1);
  }

  private restartShownByDisplay({ dmi: { mode } }: EventOf<'dmi'>, place: LogPosition): Restart | undefined {
    const { silence, suspected } = this;
    const before = this.mode;
    this.hasDisplay = true;
    if (mode === undefined) return undefined;
    if (mode !== 'SB' && suspected) return this.byPower(suspected);
    if (mode !== 'SB' && before === 'SB' && this.missionEnd) return this.byMission(place.index);
    this.mode = mode;
    if (mode !== 'SB') {
      this.hasMission = true;
      if (silence) silence.wasInUse = false;
    } else if (silence?.wasInUse) {
      if (!this.isInSession) return this.byPower(silence);
      this.suspected = silence;
    } else if (before !== undefined && before !== 'SB' && !this.hasDesk) this.missionEnd ??= place;
    return undefined;
  }

  private restartShownByMessage(event: EventOf<'radio'>, place: LogPosition): Restart | undefined {
    const { hex } = event;
    const number = messageNumberOf(hex);
    if (this.silence && this.hasClockGoneBack(hex)) return this.byPower(this.sinceLastMessage(this.silence));
    const restart = number === MESSAGE.initiation ? this.restartShownByInitiation(event, place) : undefined;
    if (restart) return restart;
    if (number === MESSAGE.startOfMission && this.hasMission && this.beforeSession >= 0)
      return { by: 'mission', after: this.beforeSession, upTo: place.index };
    if (this.suspected) {
      this.missionEnd ??= this.suspected.end;
      this.suspected = this.silence = undefined;
    }
    if (number === MESSAGE.initiation) this.beforeSession = this.lastMessage?.index ?? -1;
    if (number === MESSAGE.endOfMission && MODES[(modeAndLevelOf(hex) ?? 0) >> 3] === 'SB') {
      this.missionEnd ??= place;
      this.hasMission = true;
    }
    this.isInSession = number !== MESSAGE.termination;
    this.lastMessage = { index: place.index, t: place.t, hex };
    return undefined;
  }

  private restartShownByInitiation({ to }: EventOf<'radio'>, place: LogPosition): Restart | undefined {
    const { lastMessage, silence, suspected } = this;
    if (suspected) return this.byPower(suspected);
    if (this.missionEnd && !this.isInSession) return this.byMission(place.index);
    // If the log shows a mode other than SB, a new session is no restart. It may be a second session, or follow a loss
    // of the radio.
    const isInStandBy = !this.hasDisplay || this.mode === 'SB';
    const quietS = LIMITS[to === 'RIU' ? 'infillSilence' : 'silence'].s;
    if (!lastMessage || !silence || !isInStandBy || place.t - lastMessage.t < quietS) return undefined;
    const whole = this.sinceLastMessage(silence);
    return this.isInSession ? this.byPower(whole) : this.byMission(whole.end.index, whole.after);
  }

  /** On the air gap, the way from one balise group to the next is a silence too. The restart is in the longest one. */
  private sinceLastMessage(silence: Silence): Silence {
    const after = this.hasDisplay || this.isPeriodic ? undefined : this.lastMessage?.index;
    return { ...silence, after: Math.min(silence.after, after ?? Infinity) };
  }

  private hasClockGoneBack(hex: string): boolean {
    const [before, now] = [this.lastMessage && tTrainOf(this.lastMessage.hex), tTrainOf(hex)];
    if (before === undefined || before === T_TRAIN_UNKNOWN || now === T_TRAIN_UNKNOWN) return false;
    // T_TRAIN may wrap round (Subset-026 3.16.3.2.3), which is a small step forward.
    const back = (before - now + 2 ** 32) % 2 ** 32;
    const isSameSilence = (this.lastMessage?.index ?? 0) <= (this.silence?.after ?? -1);
    return isSameSilence && back > LIMITS.clockStep.s * T_TRAIN_PER_S && back < 2 ** 31;
  }
}

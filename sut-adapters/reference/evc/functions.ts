import type { Baseline } from '../../../core/trace/events.js';
import type { Output, Setup } from '../../contract.js';
import { seeded } from '../../seeded.js';
import { StmControl } from '../stm/index.js';
import { BaliseCovers } from './location/balise-covers.js';
import { GroupChecks } from './location/group-checks.js';
import { Linking } from './location/linking.js';
import { Position } from './location/position.js';
import { NationalValues } from './national-values.js';
import { Notices } from './notices.js';
import { EmergencyStops } from './operation/emergency-stops.js';
import { Levels } from './operation/levels.js';
import { LssmaDisplay } from './operation/lssma.js';
import { Modes } from './operation/modes.js';
import { Override } from './operation/override.js';
import { Protections } from './operation/protections.js';
import { Shunting } from './operation/shunting.js';
import { SpeedSupervision } from './operation/speed-supervision.js';
import { StaffResponsible } from './operation/staff-responsible.js';
import { StartOfMission } from './operation/start-of-mission.js';
import { Start } from './operation/start.js';
import { TrackAheadFree } from './operation/track-ahead-free.js';
import { AuthorityRequests } from './radio/authority-requests.js';
import { ContactSupervision } from './radio/contact-supervision.js';
import { PositionReports } from './radio/position-reports.js';
import { RadioInfill } from './radio/radio-infill.js';
import { Radio } from './radio/radio.js';
import { RbcLink } from './radio/rbc-link.js';
import { TrainDataReports } from './radio/train-data-reports.js';
import type { Raise, Status } from './status.js';
import { Adhesion } from './track/adhesion.js';
import { Authority } from './track/authority.js';
import { LevelCrossings } from './track/level-crossings.js';
import { ModeProfile } from './track/mode-profile.js';
import { Reversing } from './track/reversing.js';
import { RouteSuitability } from './track/route-suitability.js';
import { TemporaryRestrictions } from './track/temporary-restrictions.js';
import { Texts } from './track/texts.js';
import { TrackConditions } from './track/track-conditions.js';
import { TrackDescription } from './track/track-description.js';
import { TrainData } from './train-data.js';

/** The functions of the on-board. Each owns its state; a procedure picks the ones that it works with. */
export interface Functions {
  readonly status: Status;
  readonly notices: Notices;
  readonly values: NationalValues;
  readonly trainData: TrainData;
  readonly position: Position;
  readonly linking: Linking;
  readonly covers: BaliseCovers;
  readonly groupChecks: GroupChecks;
  readonly authority: Authority;
  readonly description: TrackDescription;
  readonly modeProfile: ModeProfile;
  readonly restrictions: TemporaryRestrictions;
  readonly adhesion: Adhesion;
  readonly crossings: LevelCrossings;
  readonly conditions: TrackConditions;
  readonly suitability: RouteSuitability;
  readonly reversing: Reversing;
  readonly texts: Texts;
  readonly radio: Radio;
  readonly rbc: RbcLink;
  readonly contact: ContactSupervision;
  readonly reports: PositionReports;
  readonly dataReports: TrainDataReports;
  readonly requests: AuthorityRequests;
  readonly infill: RadioInfill;
  readonly levels: Levels;
  readonly modes: Modes;
  readonly mission: StartOfMission;
  readonly start: Start;
  readonly override: Override;
  readonly staffResponsible: StaffResponsible;
  readonly shunting: Shunting;
  readonly emergencyStops: EmergencyStops;
  readonly trackAheadFree: TrackAheadFree;
  readonly lssma: LssmaDisplay;
  readonly protections: Protections;
  readonly supervision: SpeedSupervision;
  readonly stm: StmControl;
}

type Basics = Pick<Functions, 'status' | 'notices' | 'values' | 'trainData' | 'position'>;

function trackFunctions({ status, position, values, trainData }: Basics) {
  return {
    linking: new Linking(position),
    covers: new BaliseCovers(status),
    authority: new Authority(position),
    description: new TrackDescription(position, trainData, status.habits.brakingDistanceErrorKmh),
    modeProfile: new ModeProfile(status, position, values),
    restrictions: new TemporaryRestrictions(),
    adhesion: new Adhesion(),
    crossings: new LevelCrossings(position),
    conditions: new TrackConditions(position),
    suitability: new RouteSuitability(trainData),
    reversing: new Reversing(status, position),
    texts: new Texts(status, position),
  };
}

/** `later` gives the functions that are built after these, once they exist. */
function radioFunctions(basics: Basics, radio: Radio, raise: Raise, later: () => Functions) {
  const { status, position, notices, values, trainData } = basics;
  const rbc: RbcLink = new RbcLink(status, radio, position, {
    established: () => {
      // Subset-026 3.6.5.1.4 h): in a start of mission, message 157 is that report.
      if (!later().mission.sessionEstablished()) reports.request();
      dataReports.sessionEstablished();
    },
    reconnected: () => {
      // Subset-026 3.18.3.4.2
      if (dataReports.unacknowledged) dataReports.sendData();
    },
    // Subset-026 3.5.3.4 f)
    expired: () => rbc.open(),
    incompatible: () => notices.show('trackside not compatible'),
    error: (_, M_ERROR) => reports.reportError(M_ERROR),
  });
  const reports = new PositionReports(status, position, rbc);
  const dataReports = new TrainDataReports(status, trainData, rbc, reports);
  const requests = new AuthorityRequests(status, rbc, {
    brakingWithin: (T_MAR) => later().supervision.brakingWithin(T_MAR),
    nextTimeoutS: () => later().authority.nextTimeoutS,
  });
  const contact = new ContactSupervision(status, position, rbc, values, raise);
  return {
    radio,
    rbc,
    reports,
    dataReports,
    requests,
    contact,
    infill: new RadioInfill(radio, position, notices),
  };
}

export function assemble(
  setup: Setup,
  baseline: Baseline,
  status: Status,
  emit: (output: Output) => void,
): Functions {
  const raise: Raise = (event) => functions.modes.raise(event);
  const [notices, values] = [new Notices(status), new NationalValues()];
  const position = new Position(status, setup.train);
  const basics = { status, notices, values, position, trainData: new TrainData(setup.train) };
  const track = trackFunctions(basics);
  const links = radioFunctions(
    basics,
    new Radio(status, baseline, emit, setup.seed === 0 ? undefined : seeded(setup.seed, 'order')),
    raise,
    () => functions,
  );
  const { rbc } = links;
  const stm = new StmControl(setup);
  const levels = new Levels(status, position, (ntc) => stm.isAvailable(ntc));
  const parts = {
    stm,
    levels,
    ...basics,
    ...track,
    ...links,
    groupChecks: new GroupChecks(status, position, track.linking, values, raise, {
      report: (M_ERROR) => links.reports.reportGroupError(M_ERROR),
      missed: (id) => links.infill.passGroup(id),
    }),
    mission: new StartOfMission(status, position, levels, links.radio, rbc, notices),
    start: new Start(status, rbc, links.requests),
    override: new Override(status, position, values, raise),
    staffResponsible: new StaffResponsible(position, values),
    shunting: new Shunting(status, position, rbc, notices, raise),
    emergencyStops: new EmergencyStops(track.authority, rbc, raise),
    trackAheadFree: new TrackAheadFree(position, rbc),
    lssma: new LssmaDisplay(status),
    protections: new Protections(status, position, values, track.reversing),
  };
  const supervision = new SpeedSupervision(parts, baseline);
  const functions: Functions = { supervision, modes: new Modes({ supervision, ...parts }), ...parts };
  return functions;
}

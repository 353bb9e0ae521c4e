# The commonest habits of RFI's RBCs. The RBC's id and telephone number are invented.
extends: rfi
systemVersion: '2.1'
level2:
  rbc: { NID_RBC: 1, telephone: '0039000000001' }
  session:
    versionAck: true
    keepAliveS: 8
    repeatS: 5
    parameters: []
    requests: { T_MAR: 30, T_TIMEOUTRQST: 1023, T_CYCRQST: 8 }
    reports: { T_CYCLOC: 8, D_CYCLOC: 32767, M_LOC: 1 }
  authority:
    maxLengthM: 9000
    extendsOnRequest: false
    withoutAck: []
    packets: []
    linking: { Q_LINKREACTION: 2, Q_LOCACC: 5 }
    stoppingPoints:
      home:
        dangerPoint: { at: end of circuit, release: on board }
      starting:
        overlap: { at: end of circuit, release: on board, timer: { startM: 700, timeS: 180 } }
      exit:
        dangerPoint: { at: joint, release: on board }
    withdrawsOverlap: false
  firstAuthority:
    by: on sight
    windowM: 500
    anywhereAfterStart: false
    from: group
    to: signal
    shiftsReference: true
    signalHoldsTrain: false
    textInAuthority: false
  onSight:
    needsOverride: on routes
    granted: at once
    windowM: 100
    from: signal
    acknowledgedBefore: signal
    continues: true
  staffResponsible: { check: none, refusedM: 0 }
  emergency:
    unconditionalId: counted
    conditionalAt: [first of section, points]
    unconditionalAt: []
    marginM: 50
  release: { first: request, shortByM: 0, confirms: [] }
  restrictionsAhead: none
  crossings: { speedKmh: 5, stopM: 100, ackM: 200 }
  shunting: { ack: true, stopsTrain: false }
  entry:
    announcedBy: [authority]
    ackM: 200
    announcesNationalValues: false
    authorityFrom: announcement
    switchedGroups: false
    splitAtBorder: false
    renewedAtEachGroup: false
    borderPacket: 41
  exit:
    announcedBy: [authority]
    ackM: 200
    announcedAtStop: false
    provisionalAuthority: false
    beyondM: 0
    disconnect: { when: rear has left, ack: false }
  texts: {}

# ESC Type RFI_B2_L2AV_AF_01
extends: level-2
trains: [regional, high-speed]
systemVersion: '1.0'
nationalValues:
  T_NVCONTACT: 7
level2:
  session:
    versionAck: false
    keepAliveS: 3
    parameters:
      - { after: train data, packets: [58], ack: true }
  authority:
    packets: [3, 57, 58]
    linking: { Q_LOCACC: 6 }
    stoppingPoints:
      block: &joint
        dangerPoint: { at: joint, release: on board }
      distant: *joint
      crossing: *joint
      starting: *joint
      home:
        dangerPoint: { at: joint }
        overlap: { at: end of circuit, release: on board }
  firstAuthority:
    by: track ahead free
    windowM: 300
    shiftsReference: false
  onSight:
    from: joint
    continues: false
  entry:
    announcedBy: [announcement group]
    ackM: 50
    switchedGroups: true
    consentAt: acknowledged authority
    splitAtBorder: true
    sectionTimerS: 20
  exit:
    ackM: 50
    announcedAtStop: true
    disconnect: { ack: true }

# ESC Type RFI_B2_L2AV_HR_01
extends: hitachi
trains: [regional, high-speed]
systemVersion: '1.0'
nationalValues:
  T_NVCONTACT: 7
level2:
  session:
    keepAliveS: 3
    parameters:
      - { after: session, packets: [57, 58], ack: true }
      - { after: location, packets: [3], ack: true }
  firstAuthority:
    shiftsReference: false
  restrictionsAhead: all
  entry:
    switchedGroups: true
    consentAt: switched group
  exit:
    cancel: { by: authority, ackM: 200 }
  texts:
    restriction: { text: RALLENTAMENTO A 10 KM/H }
    shuntingRefused: { allConditions: true, from: group, inLevel2: true }

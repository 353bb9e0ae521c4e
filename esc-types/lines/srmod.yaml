title: Siracusa–Modica
extends: hitachi-baseline-3
level2:
  session:
    parameters:
      - { after: session, packets: [57, 58, 3], ack: true }
      - { after: train data, packets: [57, 58, 3], ack: true }
  authority:
    withdrawsOverlap: true
  onSight:
    from: joint
  emergency:
    conditionalAt: [first of section, route]
  shunting:
    stopsTrain: true
  entry:
    announcedBy: [connection group, message, authority]
    authorityFrom: connection
    borderPacket: 41
  exit:
    provisionalAuthority: true
  texts:
    ready: { text: SELEZIONARE START, confirm: true }
    staffResponsibleRefused: { text: Verifica SR negativa, confirm: true }
    shuntingRefused: { allConditions: false, timeS: 30 }

# ESC Type RFI_B3_L2s_HR_01, and the base of RFI_B3_L2p_HR_01
extends: hitachi
level2:
  session:
    parameters:
      - { after: session, packets: [57, 58, 3], ack: true }
  authority:
    packets: [3]
    axleLoad: { M_AXLELOADCAT: 11, speedKmh: 100 }
    stoppingPoints:
      block: &joint
        dangerPoint: { at: joint, release: on board }
      distant: *joint
      crossing: *joint
      starting:
        dangerPoint: { at: points, release: on board }
  onSight:
    from: signal
  staffResponsible: { check: route, reducedKmh: 10 }
  emergency:
    unconditionalAt: [points]
  restrictionsAhead: on sight
  entry:
    announcedBy: [message, authority]
    borderPacket: 46
  exit:
    announcedBy: [message, authority]
    beyondM: 31
    cancel: { by: message, ackM: 200 }
  texts:
    ready: { text: TRENO AUTORIZZATO A PARTIRE, inMode: SB, lengthM: 30 }
    notLocated: { text: Posizione non validata, ack: false, timeS: 30 }
    shuntingRefused: { allConditions: true }
    staffResponsibleSpeed: { text: RIDUZIONE DI VELOCITÀ A 10 KM/H, inMode: SR, confirm: true }

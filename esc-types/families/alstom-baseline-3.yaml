# ESC Type RFI_B3_L2s_AF_01, and the base of RFI_B3_L2p_AF_01
extends: level-2
level2:
  session:
    versionAck: false
    parameters:
      - { after: train data, packets: [58], ack: true }
  authority:
    packets: [3, 57, 58]
    stoppingPoints:
      block: &short
        dangerPoint: { at: joint, shortByM: 10, release: zero }
      distant: *short
      crossing: *short
      home:
        dangerPoint: { at: joint, release: zero }
        overlap: { at: end of circuit, shortByM: 10, release: on board }
      starting:
        dangerPoint: { at: joint, release: zero }
      exit: null
    withdrawsOverlap: true
  firstAuthority:
    anywhereAfterStart: true
    from: rear
    to: danger point
    resumesWithinS: 300
    textInAuthority: true
  staffResponsible: { check: train number }
  entry:
    borderPacket: 46
  exit:
    announcedAtStop: true
    beyondM: 43
    cancel: { by: message, ackM: 0 }
    disconnect: { when: level has changed, ack: true }
  texts:
    extendedInFullSupervision: { text: Estensione della MA in FS, timeS: 30 }

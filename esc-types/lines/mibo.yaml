title: Milano–Bologna high-speed line
extends: hitachi-high-speed
level2:
  session:
    requests: { T_MAR: 12 }
  authority:
    extendsOnRequest: false
    withoutAck: [on sight, exit, phase change]
  firstAuthority:
    by: both
  entry:
    announcedBy: [announcement group]
  exit:
    announcedAtStop: true
    cancel: null
    disconnect: { ack: true }
  texts:
    shuntingRefused: null

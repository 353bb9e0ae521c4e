# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: Arrival on a loop track at 30 km/h, with radio infill and repositioning
endM: 2400
levels:
  - { fromM: 0, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
  - { fromM: 1400, speedKmh: 30 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 400, kind: block, lineside: true }
  - { name: S2, atM: 1400, kind: home, lineside: true }
  - { name: S3, atM: 2000, kind: starting, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 450 }
  - { name: TC1B, fromM: 650 }
  - { name: TC2, fromM: 1450 }
  - { name: TC2B, fromM: 1650 }
  - { name: TC3, fromM: 2050 }
  - { name: TC3B, fromM: 2250 }
baliseGroups:
  - { name: PIN, atM: 350, role: level 1 }
  - { name: PI1, atM: 395, role: level 1 }
  - { name: PI2, atM: 1395, role: level 1 }
  - { name: PIR, atM: 1550, role: level 1 }
  - { name: PI3, atM: 1995, role: level 1 }
level1:
  tasks:
    PIN: [national values]
    PIR: [repositioning]
  approximateEnds: { S2: 1900 }

# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: Entry from level NTC into a station with radio infill
endM: 3100
levels:
  - { fromM: 0, level: NTC, ntc: 11 }
  - { fromM: 1700, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 400, kind: starting, lineside: true }
  - { name: S2, atM: 1700, kind: home, lineside: true }
  - { name: S3, atM: 2700, kind: starting, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 450 }
  - { name: TC1B, fromM: 650 }
  - { name: TC2, fromM: 1750 }
  - { name: TC2B, fromM: 1950 }
  - { name: TC3, fromM: 2750 }
  - { name: TC3B, fromM: 2950 }
baliseGroups:
  - { name: PIG, atM: 600, role: level 1 }
  - { name: PIA, atM: 900, role: level 1 }
  - { name: PI2, atM: 1695, role: level 1 }
  - { name: PIR, atM: 1850, role: level 1 }
  - { name: PI3, atM: 2695, role: level 1 }
level1:
  tasks:
    PIG: [registration]
    PIA: [announcement]
    PIR: [repositioning]
  approximateEnds: { S2: 2700 }

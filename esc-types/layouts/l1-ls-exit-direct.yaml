# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: Exit into SCMT at the starting signal of a station in limited supervision
endM: 1900
levels:
  - { fromM: 0, level: '1' }
  - { fromM: 700, level: NTC, ntc: 11 }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 700, kind: starting, lineside: true }
  - { name: S3, atM: 1500, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 750 }
  - { name: TC1B, fromM: 950 }
  - { name: TC3, fromM: 1550 }
  - { name: TC3B, fromM: 1750 }
baliseGroups:
  - { name: PIN, atM: 420, role: level 1 }
  - { name: PIA, atM: 450, role: level 1 }
  - { name: PI1, atM: 695, role: level 1 }
level1:
  tasks:
    PIN: [national values]
    PIA: [announcement]

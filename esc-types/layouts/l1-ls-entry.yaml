# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: Entry from SCMT into a station in limited supervision
endM: 3500
levels:
  - { fromM: 0, level: NTC, ntc: 11 }
  - { fromM: 1500, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 400, kind: starting, lineside: true }
  - { name: S2, atM: 1500, kind: block, lineside: true }
  - { name: S3, atM: 2400, kind: home, lineside: true }
  - { name: S4, atM: 3100, kind: starting, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 450 }
  - { name: TC1B, fromM: 650 }
  - { name: TC2, fromM: 1550 }
  - { name: TC2B, fromM: 1750 }
  - { name: TC3, fromM: 2450 }
  - { name: TC3B, fromM: 2650 }
  - { name: TC4, fromM: 3150 }
  - { name: TC4B, fromM: 3350 }
baliseGroups:
  - { name: PIA, atM: 700, role: level 1 }
  - { name: PI2, atM: 1495, role: level 1 }
  - { name: PI3, atM: 2395, role: level 1 }
  - { name: PI4, atM: 3095, role: level 1 }
level1:
  tasks:
    PIA: [announcement]

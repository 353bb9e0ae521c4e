# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: Exit from a station in limited supervision into SCMT
endM: 3400
levels:
  - { fromM: 0, level: '1' }
  - { fromM: 2200, level: NTC, ntc: 11 }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 700, kind: starting, lineside: true }
  - { name: S2, atM: 2200, kind: block, lineside: true }
  - { name: S3, atM: 3000, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 750 }
  - { name: TC1B, fromM: 950 }
  - { name: TC2, fromM: 2250 }
  - { name: TC2B, fromM: 2450 }
  - { name: TC3, fromM: 3050 }
  - { name: TC3B, fromM: 3250 }
baliseGroups:
  - { name: PIV, atM: 300, role: level 1 }
  - { name: PIW, atM: 450, role: level 1 }
  - { name: PIN, atM: 650, role: level 1 }
  - { name: PI1, atM: 695, role: level 1 }
  - { name: PIA, atM: 1400, role: level 1 }
  - { name: PI2, atM: 2195, role: level 1 }
level1:
  tasks:
    PIV: [cover order]
    PIW: [covered]
    PIN: [national values]
    PIA: [announcement]

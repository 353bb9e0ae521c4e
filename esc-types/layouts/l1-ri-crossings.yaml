# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: Two level crossings with signals of their own, with radio infill
endM: 3800
levels:
  - { fromM: 0, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 400, kind: home, lineside: true }
  - { name: S2, atM: 1100, kind: starting, lineside: true }
  - { name: X1, atM: 1900, kind: crossing, lineside: true }
  - { name: X2, atM: 2500, kind: crossing, lineside: true }
  - { name: S3, atM: 3400, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 450 }
  - { name: TC1B, fromM: 650 }
  - { name: TC2, fromM: 1150 }
  - { name: TC2B, fromM: 1350 }
  - { name: TCX1, fromM: 1950 }
  - { name: TCX1B, fromM: 2150 }
  - { name: TCX2, fromM: 2550 }
  - { name: TCX2B, fromM: 2750 }
  - { name: TC3, fromM: 3450 }
  - { name: TC3B, fromM: 3650 }
baliseGroups:
  - { name: PIN, atM: 350, role: level 1 }
  - { name: PI1, atM: 395, role: level 1 }
  - { name: PI2, atM: 1095, role: level 1 }
  - { name: PIL, atM: 1400, role: level 1 }
  - { name: PIX1, atM: 1895, role: level 1 }
  - { name: PIX2, atM: 2495, role: level 1 }
  - { name: PI3, atM: 3395, role: level 1 }
crossings:
  - { name: LX1, fromM: 2000, toM: 2015 }
  - { name: LX2, fromM: 2600, toM: 2615 }
level1:
  tasks:
    PIN: [national values]
    PIL: [line]

# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: From a neighbouring network into a station, all in limited supervision
endM: 2700
levels:
  - { fromM: 0, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 700, kind: block, lineside: true }
  - { name: S2, atM: 1600, kind: home, lineside: true }
  - { name: S3, atM: 2300, kind: starting, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 750 }
  - { name: TC1B, fromM: 950 }
  - { name: TC2, fromM: 1650 }
  - { name: TC2B, fromM: 1850 }
  - { name: TC3, fromM: 2350 }
  - { name: TC3B, fromM: 2550 }
baliseGroups:
  - { name: PIF, atM: 250, role: level 1 }
  - { name: PIN, atM: 500, role: level 1 }
  - { name: PI1, atM: 695, role: level 1 }
  - { name: PI2, atM: 1595, role: level 1 }
  - { name: PI3, atM: 2295, role: level 1 }
level1:
  tasks:
    PIF: [foreign values]
    PIN: [national values]

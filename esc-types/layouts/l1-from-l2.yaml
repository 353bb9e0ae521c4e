# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: From level 2 into a station in limited supervision
endM: 5400
levels:
  - { fromM: 0, level: '2' }
  - { fromM: 3400, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: SV1, atM: 1000, kind: starting }
  - { name: SV2, atM: 2200, kind: block }
  - { name: SV3, atM: 3400, kind: exit, lineside: true }
  - { name: S4, atM: 4300, kind: home, lineside: true }
  - { name: S5, atM: 5000, kind: starting, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 1050 }
  - { name: TC1B, fromM: 1250 }
  - { name: TC2, fromM: 2250 }
  - { name: TC2B, fromM: 2450 }
  - { name: TC3, fromM: 3450 }
  - { name: TC3B, fromM: 3650 }
  - { name: TC4, fromM: 4350 }
  - { name: TC4B, fromM: 4550 }
  - { name: TC5, fromM: 5050 }
  - { name: TC5B, fromM: 5250 }
baliseGroups:
  - { name: PI1A, atM: 750 }
  - { name: PI1, atM: 1000 }
  - { name: PI2A, atM: 1950 }
  - { name: PI2, atM: 2200 }
  - { name: PI3A, atM: 3150 }
  - { name: PI3, atM: 3395, role: level 1 }
  - { name: PI4, atM: 4295, role: level 1 }
  - { name: PI5, atM: 4995, role: level 1 }

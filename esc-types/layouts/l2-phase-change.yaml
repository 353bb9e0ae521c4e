# A representative layout of our own, not one of RFI's. docs/reference/trackside.md describes it.
title: Level 2 line with a phase change section
endM: 5300
levels:
  - { fromM: 0, level: '2' }
speeds:
  - { fromM: 0, speedKmh: 160 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 2600, perMille: 3 }
  - { fromM: 4000, perMille: 0 }
signals:
  - { name: SV1, atM: 1000, kind: block }
  - { name: SV2, atM: 2200, kind: starting }
  - { name: SV3, atM: 3700, kind: block }
  - { name: SV4, atM: 4900, kind: block }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 1050 }
  - { name: TC1B, fromM: 1250 }
  - { name: TC2, fromM: 2250, pointsM: 2330 }
  - { name: TC2B, fromM: 2450 }
  - { name: TC3, fromM: 3750 }
  - { name: TC3B, fromM: 3950 }
  - { name: TC4, fromM: 4950 }
  - { name: TC4B, fromM: 5150 }
baliseGroups:
  - { name: PI1A, atM: 750 }
  - { name: PI1, atM: 1000 }
  - { name: PI2A, atM: 1950 }
  - { name: PI2, atM: 2200 }
  - { name: PI3A, atM: 3450 }
  - { name: PI3, atM: 3700 }
  - { name: PI4A, atM: 4650 }
  - { name: PI4, atM: 4900 }
phaseChanges:
  - { name: PCF1, fromM: 2900, toM: 3050 }

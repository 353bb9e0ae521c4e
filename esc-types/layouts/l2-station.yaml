# A representative layout of our own, not one of RFI's. docs/reference/trackside.md describes it.
title: Level 2 line through a station
endM: 8400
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
  - { name: SV2, atM: 2200, kind: distant }
  - { name: SV3, atM: 3400, kind: home }
  - { name: SV4, atM: 4400, kind: starting }
  - { name: SV5, atM: 5600, kind: block }
  - { name: SV6, atM: 6800, kind: block }
  - { name: SV7, atM: 8000, kind: block }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 1050 }
  - { name: TC1B, fromM: 1250 }
  - { name: TC2, fromM: 2250 }
  - { name: TC2B, fromM: 2450 }
  - { name: TC3, fromM: 3450 }
  - { name: TC3B, fromM: 3700, pointsM: 3750 }
  - { name: TC3C, fromM: 3900 }
  - { name: TC4, fromM: 4450, pointsM: 4530 }
  - { name: TC4B, fromM: 4650 }
  - { name: TC5, fromM: 5650 }
  - { name: TC5B, fromM: 5850 }
  - { name: TC6, fromM: 6850 }
  - { name: TC6B, fromM: 7050 }
  - { name: TC7, fromM: 8050 }
  - { name: TC7B, fromM: 8250 }
baliseGroups:
  - { name: PI1A, atM: 750 }
  - { name: PI1, atM: 1000 }
  - { name: PI2A, atM: 1950 }
  - { name: PI2, atM: 2200 }
  - { name: PI3A, atM: 3150 }
  - { name: PI3, atM: 3400, role: national values }
  - { name: PI4A, atM: 4150 }
  - { name: NV, atM: 4280, role: SR speed }
  - { name: PI4, atM: 4400, role: stop marker }
  - { name: PI5A, atM: 5350 }
  - { name: PI5, atM: 5600 }
  - { name: PI6A, atM: 6550 }
  - { name: PI6, atM: 6800 }
  - { name: PI7A, atM: 7750 }
  - { name: PI7, atM: 8000 }
crossings:
  - { name: LX1, fromM: 3860, toM: 3872 }
shuntingAreas:
  - { name: SA1, fromM: 3900, toM: 4400 }

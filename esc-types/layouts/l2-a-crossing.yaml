# A representative layout of our own, not one of RFI's.
title: Level 2 station with a level crossing on the route from its home signal
endM: 4100
levels:
  - { fromM: 0, level: '2' }
speeds:
  - { fromM: 0, speedKmh: 120 }
gradients:
  - { fromM: 0, perMille: 0 }
signals:
  - { name: SV0, atM: 500, kind: block }
  - { name: SV1, atM: 1000, kind: distant }
  - { name: SV2, atM: 1900, kind: home }
  - { name: SV3, atM: 2900, kind: starting }
  - { name: SV4, atM: 3700, kind: block }
trackCircuits:
  - { name: TCA, fromM: 0 }
  - { name: TC0, fromM: 550 }
  - { name: TC1, fromM: 1050 }
  - { name: TC1B, fromM: 1250 }
  - { name: TC2, fromM: 1950 }
  - { name: TC2B, fromM: 2100, pointsM: 2150 }
  - { name: TC2C, fromM: 2400 }
  - { name: TC3, fromM: 2950, pointsM: 3030 }
  - { name: TC3B, fromM: 3150 }
  - { name: TC4, fromM: 3750 }
  - { name: TC4B, fromM: 3950 }
baliseGroups:
  - { name: PI0A, atM: 250 }
  - { name: PI0, atM: 500 }
  - { name: PI1, atM: 1000 }
  - { name: PI2A, atM: 1650 }
  - { name: PI2, atM: 1900 }
  - { name: PIX, atM: 2200 }
  - { name: PI3A, atM: 2650 }
  - { name: PI3, atM: 2900 }
  - { name: PI4, atM: 3700 }
crossings:
  - { name: LX1, fromM: 2340, toM: 2352 }

# A representative layout of our own, not one of RFI's. docs/reference/trackside.md describes it.
title: Exit from level 2 into level NTC, over a crossing that a treadle closes
endM: 6800
levels:
  - { fromM: 0, level: '2' }
  - { fromM: 4400, level: NTC, ntc: 11 }
speeds:
  - { fromM: 0, speedKmh: 160 }
  - { fromM: 4400, speedKmh: 100 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 2600, perMille: 3 }
  - { fromM: 4000, perMille: 0 }
signals:
  - { name: SV1, atM: 1000, kind: home }
  - { name: SV2, atM: 2000, kind: starting }
  - { name: SV3, atM: 3400, kind: crossing }
  - { name: SV4, atM: 4400, kind: exit, lineside: true }
  - { name: S5, atM: 6400, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 1050 }
  - { name: TC1B, fromM: 1300, pointsM: 1350 }
  - { name: TC1C, fromM: 1500 }
  - { name: TC2, fromM: 2050, pointsM: 2130 }
  - { name: TC2B, fromM: 2250 }
  - { name: TC3, fromM: 3450 }
  - { name: TC3B, fromM: 3650 }
  - { name: TC4, fromM: 4450 }
  - { name: TC4B, fromM: 4650 }
  - { name: TC5, fromM: 6450 }
  - { name: TC5B, fromM: 6650 }
baliseGroups:
  - { name: PI1A, atM: 750 }
  - { name: PI1, atM: 1000 }
  - { name: PI2A, atM: 1750 }
  - { name: PI2, atM: 2000 }
  - { name: PI3A, atM: 3150 }
  - { name: PI3, atM: 3400 }
  - { name: PI4A, atM: 4150 }
  - { name: PI4, atM: 4400, role: exit border }
crossings:
  - { name: LX1, fromM: 3400, toM: 3480, treadleM: 2500 }
places:
  exit border: 4400

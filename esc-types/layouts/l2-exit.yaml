# A representative layout of our own, not one of RFI's. docs/reference/trackside.md describes it.
title: Exit from level 2 into level NTC, from a station
endM: 5800
levels:
  - { fromM: 0, level: '2' }
  - { fromM: 3400, level: NTC, ntc: 11 }
speeds:
  - { fromM: 0, speedKmh: 160 }
  - { fromM: 3400, speedKmh: 100 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 2600, perMille: 3 }
  - { fromM: 4000, perMille: 0 }
signals:
  - { name: SV1, atM: 1000, kind: starting }
  - { name: SV2, atM: 2200, kind: block }
  - { name: SV3, atM: 3400, kind: exit, lineside: true }
  - { name: S4, atM: 5400, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 1050, pointsM: 1130 }
  - { name: TC1B, fromM: 1250 }
  - { name: TC2, fromM: 2250 }
  - { name: TC2B, fromM: 2450 }
  - { name: TC3, fromM: 3450 }
  - { name: TC3B, fromM: 3650 }
  - { name: TC4, fromM: 5450 }
  - { name: TC4B, fromM: 5650 }
baliseGroups:
  - { name: PI1A, atM: 750 }
  - { name: PI1, atM: 1000 }
  - { name: PI2A, atM: 1950 }
  - { name: PI2, atM: 2200 }
  - { name: PI3A, atM: 3150 }
  - { name: PI3, atM: 3400, role: exit border }
places:
  exit border: 3400

# A representative layout of our own, not one of RFI's. The treadle lies within braking distance of the crossing,
# so that the DMI shows the crossing as not protected before the train closes it (Subset-026 5.16.1.4).
title: Exit from level 2 into level NTC, over a crossing with a near treadle
endM: 5800
levels:
  - { fromM: 0, level: '2' }
  - { fromM: 4000, level: NTC, ntc: 11 }
speeds:
  - { fromM: 0, speedKmh: 160 }
  - { fromM: 4000, speedKmh: 100 }
gradients:
  - { fromM: 0, perMille: 0 }
signals:
  - { name: SV1, atM: 1000, kind: home }
  - { name: SV2, atM: 2000, kind: starting }
  - { name: SVL, atM: 3200, kind: crossing }
  - { name: SV3, atM: 4000, kind: exit, lineside: true }
  - { name: S4, atM: 5400, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 1050 }
  - { name: TC1B, fromM: 1300, pointsM: 1350 }
  - { name: TC1C, fromM: 1500 }
  - { name: TC2, fromM: 2050, pointsM: 2130 }
  - { name: TC2B, fromM: 2250 }
  - { name: TCL, fromM: 3250 }
  - { name: TCLB, fromM: 3450 }
  - { name: TC3, fromM: 4050 }
  - { name: TC3B, fromM: 4250 }
  - { name: TC4, fromM: 5450 }
baliseGroups:
  - { name: PI1A, atM: 750 }
  - { name: PI1, atM: 1000 }
  - { name: PI2A, atM: 1750 }
  - { name: PI2, atM: 2000 }
  - { name: PILA, atM: 2950 }
  - { name: PIL, atM: 3200 }
  - { name: PI3A, atM: 3750 }
  - { name: PI3, atM: 4000, role: exit border }
crossings:
  - { name: LX1, fromM: 3200, toM: 3280, treadleM: 2920 }
places:
  exit border: 4000

# The border stations in level 1 limited supervision.
extends: level-1
nationalValues:
  V_NVLIMSUPERV: 160
  V_NVALLOWOVTRP: 30
level1:
  authority:
    packets: [52]
    stoppingPoints:
      starting: { dangerPointM: 50, release: 15 }
      buffer stop: { dangerPointM: 0, release: 15 }
  brakingDistanceM: 700
  exit: { ackM: 200, late: false }
  limitedSupervision: { togglesLssma: false }

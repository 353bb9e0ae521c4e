# Limited supervision on the lines from Switzerland. The neighbour's values are representative.
extends: limited-supervision
level1:
  limitedSupervision:
    togglesLssma: true
    warning: { at: [home], lengthM: 100, timeS: 3 }
  foreign:
    NID_C: 453
    nationalValues: { V_NVSTFF: 40, V_NVSHUNT: 40, V_NVONSIGHT: 40 }

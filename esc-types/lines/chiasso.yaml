title: Chiasso–Monte Olimpino
extends: limited-supervision
neighbour: MOCH
NID_C: 455
level1:
  authority:
    openEndKmh: 600
    packets: [3, 46, 52, 70]
  limitedSupervision: { togglesLssma: true }
  cover: { NID_VBCMK: 2, T_VBC: 2, marker: 200 }

title: Ventimiglia, from Italy
extends: limited-supervision
systemVersion: '2.1'
level1:
  cover: { NID_VBCMK: 1, T_VBC: 2, marker: 0 }
  immediateOrder: now

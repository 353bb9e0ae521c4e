# ESC Type RFI_B3_L1RI_NAZIONALE_01. The RIU's id, telephone number and network are invented.
extends: level-1
level1:
  authority:
    sectionTimerS: 300
    packets: [46]
  radioInfill: { NID_RIU: 1, telephone: '0039000000101', network: '00101', cycleS: 4, announcesExit: false }

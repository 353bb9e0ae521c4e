# The lines and ESC Types of Table 4 of RFI DTCPNE ST AV 03 001 1 H, Allegato 2.
# `kind` is the kind of line of its section 4.3.1.
# `eraId` and `rinfCode` are from the ERA ontology 3.1.0, European Union Agency for Railways, CC BY 4.0.

lines:
  RMNA: { name: Roma-Napoli, kind: B2 L2 AV }
  BOFI: { name: Bologna-Firenze, kind: B2 L2 AV }
  MIBO: { name: Milano-Bologna, kind: B2 L2 AV }
  TOMI: { name: Torino-Milano, kind: B2 L2 AV }
  TRBR: { name: Treviglio-Brescia, kind: B2 L2 AV }
  DD: { name: Direttissima Firenze-Roma, kind: B2 L2 AV }
  NOPD: { name: Novara-Padova, kind: B3 L2 overlaid }
  PVVOG: { name: Pavia-Voghera, kind: B3 L2 overlaid }
  MOCH: { name: Monza-Chiasso, kind: B3 L2 overlaid }
  BZTN: { name: Bolzano-Trento, kind: B3 L2 overlaid }
  LTCL: { name: Lamezia Terme-Catanzaro Lido, kind: B3 L2 stand-alone }
  ROCAVE: { name: Roccasecca-Avezzano, kind: B3 L2 stand-alone }
  SRMOD: { name: Siracusa-Modica, kind: B3 L2 stand-alone }
  TRRI: { name: Terni-Rieti, kind: B3 L2 stand-alone }
  DONO: { name: Domodossola-Novara, kind: B3 L1 RI }
  VIVO: { name: Vicenza-Trieste/Villa Opicina, kind: B3 L1 RI }
  ISDO_CH: { name: Iselle-Domodossola (from Switzerland), kind: B3 L1 LS }
  ISDO_IT: { name: Iselle-Domodossola (from Italy), kind: B3 L1 LS }
  PTLU_CH: { name: Pino Tronzano-Luino (from Switzerland), kind: B3 L1 LS }
  PTLU_IT: { name: Pino Tronzano-Luino (from Italy), kind: B3 L1 LS }
  CHIASSO: { name: Chiasso-Monte Olimpino, kind: B3 L1 LS }
  VENTIMIGLIA_FR: { name: Ventimiglia (from France), kind: B3 L1 LS }
  VENTIMIGLIA_IT: { name: Ventimiglia (from Italy), kind: B3 L1 LS }

escTypes:
  - id: RFI_B2_L2AV_AF_01
    lines: [RMNA, BOFI]
    eraId: ESC-IT-24-RFI_B2_L2AV_AF_01
    rinfCode: 280
  - id: RFI_B2_L2AV_HR_01
    lines: [MIBO, TOMI, TRBR, DD]
    eraId: ESC-IT-25-RFI_B2_L2AV_HR_01
    rinfCode: 281
  - id: RFI_1.0_L2_AVp_DD_01
    lines: [DD]
    eraId: ESC-IT-06-RFI-1.0_L2_AVp_DD_01
    rinfCode: 237
  - id: RFI_B3_L2s_HR_01
    lines: [NOPD, PVVOG]
    eraId: ESC-IT-26-RFI_B3_L2s_HR_01
    rinfCode: 282
  - id: RFI_B3_L2s_AF_01
    lines: [MOCH, BZTN]
    eraId: ESC-IT-27-RFI_B3_L2s_AF_01
    rinfCode: 283
  - id: RFI_B3_L2p_PR_01
    lines: [LTCL]
  - id: RFI_B3_L2p_AF_01
    lines: [ROCAVE]
  - id: RFI_B3_L2p_HR_01
    lines: [SRMOD]
  - id: RFI_B3_L2p_MM_01
    lines: [TRRI]
  - id: RFI_B3_L1RI_NAZIONALE_01
    lines: [DONO, VIVO]
    eraId: ESC-IT-30-RFI_B3_L1RI_NAZIONALE_01
    rinfCode: 286
  - id: RFI_B3_L1LS_NAZIONALE_01
    lines: [ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT]
    eraId: ESC-IT-29-RFI_B3_L1LS_NAZIONALE_01
    rinfCode: 285
  - id: RFI_2.0_L1_Cs_ISDO_CH_01
    lines: [ISDO_CH]
    eraId: ESC-IT-12-RFI-2.0_L1_Cs_ISDO_CH_01
    rinfCode: 260
  - id: RFI_2.0_L1_Cs_ISDO_IT_01
    lines: [ISDO_IT]
    eraId: ESC-IT-31-RFI_2.0_L1_Cs_ISDO_IT_01
    rinfCode: 287
  - id: RFI_2.0_L1_Cs_PTLU_CH_01
    lines: [PTLU_CH]
    eraId: ESC-IT-13-RFI-2.0_L1_Cs_PTLU_CH_01
    rinfCode: 261
  - id: RFI_2.0_L1_Cs_PTLU_IT_01
    lines: [PTLU_IT]
    eraId: ESC-IT-32-RFI_2.0_L1_Cs_PTLU_IT_01
    rinfCode: 288
  - id: RFI_2.0_L1_Cs_CHIASSO_01
    lines: [CHIASSO]
    eraId: ESC-IT-09-RFI-2.0_L1_Cs_CHIASSO_01
    rinfCode: 245
  - id: RFI_2.1_L1_Cs_VENTIMIGLIA_FR_01
    lines: [VENTIMIGLIA_FR]
    eraId: ESC-IT-15-RFI_2.1_L1_Cs_VENTIMIGLIA_FR_01
    rinfCode: 263
  - id: RFI_2.1_L1_Cs_VENTIMIGLIA_IT_01
    lines: [VENTIMIGLIA_IT]
    eraId: ESC-IT-28-RFI_2.1_L1_Cs_VENTIMIGLIA_IT_01
    rinfCode: 284

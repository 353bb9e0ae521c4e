Feature: SSC: target and ceiling from each signal aspect
  Table 1 of the fixed signals document and its 19 notes. R is red, G yellow, V green; x flashes, xx flashes in turn.
  The train is 200 m long.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, codeAcknowledgementS 600
    And SCMT is switched on and taken into mode PredCMT
    And SSC is put into mode SSC

  @SSB_SSC-STM_CSV&CV-SyRS-0001 @SSB_SSC-STM_CSV&CV-SyRS-0002 @SSB_SSC-STM_CSV&CV-SyRS-0115
  @SSB_SSC-STM_CSV&CV-SyRS-0116 @SSB_SSC-STM_CSV&CV-SyRS-0121
  Scenario Outline: aspect-without-red (<AS>)
    # Notes 1 and 13
    * step 1
    When SSC reads a telegram with TIP Avviso, AS <AS>, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    Then the readout shows D_OB 1000, D_APP 1000, SSC route straight, SSC target <straight>, SSC release <release>, SSC ceiling none, V_next <V_next>

    * step 2
    # Notes 12 and 15
    When SSC reads a telegram with TIP Partenza CT BACC, AS <AS>, DECT 1000, DDEV 800, DLDEV 300, VDEV 50, DRALL 450
    Then the readout shows D_OB 1000, D_APP 450, SSC route straight, SSC target <with BACC>, SSC ceiling none

    * step 3
    # Notes 2, 5 and 6
    When SSC reads a telegram with TIP Partenza DV, AS <AS>, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    And the tachometer runs 495 m at 18 km/h and stops
    Then the readout shows D_OB 800, D_APP 800, SSC route diverging, SSC target <diverging>, SSC ceiling 50, V_next <V_next>

    * step 4
    When the tachometer runs 10 m at 18 km/h and stops
    Then the readout shows SSC ceiling none

    Examples:
      | AS    | straight    | with BACC   | diverging  | release | V_next |
      | G     | 0 in 1000   | 0 in 1000   | 0 in 800   | 30      | none   |
      | Gx    | 0 in 1600   | 0 in 1900   | 0 in 1400  | 30      | none   |
      | V     | none        | none        | none       | none    | none   |
      | G/V   | 30 in 1000  | 30 in 1000  | 30 in 800  | 30      | 30     |
      | G/Vx  | 60 in 1000  | 60 in 1000  | 60 in 800  | 30      | 60     |
      | G/Vxx | 100 in 1000 | 100 in 1000 | 100 in 800 | 30      | 100    |
      | G/G   | 0 in 1000   | 0 in 1000   | 0 in 800   | 30      | none   |

  @SSB_SSC-STM_CSV&CV-SyRS-0115 @SSB_SSC-STM_CSV&CV-SyRS-0116 @SSB_SSC-STM_CSV&CV-SyRS-0121
  Scenario Outline: aspect-with-red (<AS>)
    # Note 4, with V_next neutral
    * step 1
    When SSC reads a telegram with TIP Protezione, AS <AS>, DECT 1000, DDEV 800, DLDEV 300, VDEV 50, DRALL 450
    Then the readout shows D_OB 800, D_APP 450, SSC route diverging, SSC target <target>, SSC ceiling <unannounced>, V_next <V_next>

    * step 2
    # Note 4, with V_next 60. On this type of point DRALL is a slowdown, and no link.
    When SSC reads a telegram with TIP Avviso, AS G/Vx, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    And SSC reads a telegram with TIP Protezione BACC, AS <AS>, DECT 1000, DDEV 800, DLDEV 300, VDEV 50, DRALL 450
    And the tachometer runs 520 m at 18 km/h and stops
    Then the readout shows D_APP 800, SSC target <with BACC>, SSC ceiling <announced>

    * step 3
    # Note 3
    When SSC reads a telegram with TIP Avviso, AS G/Vx, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    And SSC reads a telegram with TIP Partenza CT, AS <AS>, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    And the tachometer runs 495 m at 18 km/h and stops
    Then the readout shows SSC ceiling <unannounced>

    * step 4
    When the tachometer runs 10 m at 18 km/h and stops
    Then the readout shows SSC ceiling <once clear>

    Examples:
      | AS      | target     | with BACC  | unannounced | announced | once clear | V_next |
      | R/G     | 0 in 800   | 0 in 800   | 50          | 60        | none       | none   |
      | R/Gx    | 0 in 1400  | 0 in 1700  | 50          | 60        | none       | none   |
      | R/V     | none       | none       | 50          | 60        | none       | none   |
      | R/G/V   | 30 in 800  | 30 in 800  | 50          | 60        | none       | 30     |
      | R/G/Vx  | 60 in 800  | 60 in 800  | 50          | 60        | none       | 60     |
      | R/G/Vxx | 100 in 800 | 100 in 800 | 50          | 60        | none       | 100    |
      | R/G/G   | 0 in 800   | 0 in 800   | 30          | 30        | 30         | none   |

  @SSB_SSC-STM_CSV&CV-SyRS-0115 @SSB_SSC-STM_CSV&CV-SyRS-0121
  Scenario Outline: aspect-red (<TIP>, <distances>)
    * step 1
    When the driver presses SR
    And SSC reads a telegram with TIP <TIP>, AS R, <distances>
    Then the readout shows D_OB <D_OB>, D_APP <D_APP>, SSC route <route>, SSC target none, V_next none, SSC ceiling <ceiling>, brake none

    * step 2
    When the tachometer runs 195 m at 18 km/h and stops
    Then the readout shows SSC ceiling <ceiling>

    * step 3
    When the tachometer runs 10 m at 18 km/h and stops
    Then the readout shows SSC ceiling <after 200 m>

    Examples:
      | TIP              | distances                      | D_OB | D_APP | route    | ceiling | after 200 m |
      | Protezione       | DECT 900, DDEV 700             | 900  | 900   | straight | 30      | 30          |
      | Protezione BACC  | DECT 700, DDEV 900             | 900  | 900   | none     | 30      | 30          |
      | Partenza CT BACC | DECT 900, DRALL 200            | 900  | 200   | none     | 30      | 30          |
      | Partenza DV BACC | DDEV 900, DLDEV 200            | 900  | 900   | none     | 30      | 30          |
      | Partenza CT      | DECT 900, DLDEV 400, DRALL 200 | 900  | 200   | none     | 30      | none        |
      | Partenza DV      | DDEV 900, DLDEV 200, DRALL 400 | 900  | 400   | none     | 30      | none        |
      | Partenza DV      | DDEV 900, DLDEV 200            | 900  | 900   | none     | 30      | none        |
      | Avviso           | DECT 900                       | 900  | 900   | straight | none    | none        |

  @SSB_SSC-STM_CSV&CV-SyRS-0115
  Scenario: front-end-only
    # Note 5
    * step 1
    When the class B system is configured with Cont_LT no
    And SSC reads a telegram with TIP Partenza DV, AS V, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    And the tachometer runs 305 m at 18 km/h and stops
    Then the readout shows SSC ceiling none

  @SSB_SSC-STM_CSV&CV-SyRS-0115
  Scenario: no-target-without-a-link
    # Note 7
    * step 1
    When SSC reads a telegram with TIP Avviso, AS G
    Then the readout shows SSC aspect G, SSC target none

  @SSB_SSC-STM_CSV&CV-SyRS-0115
  Scenario Outline: recalibration (<case>)
    # Notes 8 to 11, 14, 18 and 19
    * step 1
    When SSC reads a telegram with TIP Partenza DV BACC, AS Gx, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    And <event>
    Then the readout shows SSC aspect Gx, D_OB <D_OB>, D_APP <D_APP>, SSC target <target>, SSC route <route>

    Examples:
      | case        | D_OB | D_APP | target    | route     | event                                                                               |
      | L           | 400  | 400   | 0 in 1300 | straight  | SSC reads a telegram with TIP L, DECT 400, DRALL 150                                |
      | PVPL        | 400  | 400   | 0 in 1300 | straight  | SSC reads a telegram with TIP PVPL, DECT 400                                        |
      | PVPL, DRALL | 400  | 150   | 0 in 1300 | straight  | SSC reads a telegram with TIP PVPL, DECT 400, DRALL 150                             |
      | Tag         | 800  | 800   | 0 in 1700 | diverging | SSC reads a telegram with TIP Tag, AS V, DECT 400                                   |
      | CD 110      | 350  | 350   | 0 in 1250 | diverging | SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 110, D_CONTROLLO_DIAMETRI 350 |
      | CD 111      | 350  | 350   | 0 in 1250 | diverging | SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 111, D_CONTROLLO_DIAMETRI 350 |
      | CD 112      | 350  | 350   | 0 in 1250 | diverging | SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 112, D_CONTROLLO_DIAMETRI 350 |
      | CD 113      | 350  | 350   | 0 in 1250 | diverging | SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 113, D_CONTROLLO_DIAMETRI 350 |
      | CD 114      | 800  | 800   | 0 in 1700 | diverging | SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 114, D_CONTROLLO_DIAMETRI 350 |

  @SSB_SSC-STM_CSV&CV-SyRS-0115
  Scenario: line-point-after-red
    # Note 16
    * step 1
    When the driver presses SR
    And SSC reads a telegram with TIP Protezione, AS R, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    And SSC reads a telegram with TIP PVPL, DECT 500
    Then the readout shows SSC ceiling 30

    * step 2
    When SSC reads a telegram with TIP L, DECT 400
    Then the readout shows SSC ceiling none

  @SSB_SSC-STM_CSV&CV-SyRS-0115
  Scenario Outline: line-point-after-a-turnout (<TIP>, <AS>)
    # Note 17
    * step 1
    When SSC reads a telegram with TIP <TIP>, AS <AS>, DDEV 2000, DLDEV 900, VDEV 50
    And SSC reads a telegram with TIP L, DECT 1500
    And the tachometer runs 195 m at 18 km/h and stops
    Then the readout shows SSC ceiling <ceiling>

    * step 2
    When the tachometer runs 10 m at 18 km/h and stops
    Then the readout shows SSC ceiling none

    Examples:
      | TIP              | AS      | ceiling |
      | Partenza DV      | V       | 50      |
      | Protezione       | R/V     | 50      |
      | Protezione       | R/G     | 50      |
      | Protezione       | R/Gx    | 50      |
      | Protezione       | R/G/V   | 50      |
      | Protezione       | R/G/Vx  | 50      |
      | Protezione       | R/G/Vxx | 50      |
      | Partenza DV BACC | V       | 50      |
      | Protezione       | R/G/G   | 30      |

  @SSB_SSC-STM_CSV&CV-SyRS-0003 @SSB_SSC-STM_CSV&CV-SyRS-0004
  Scenario: ssc-reset
    * step 1
    When SSC reads a telegram with TIP Partenza DV, AS G/V, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    Then the readout shows SSC target 30 in 800, SSC ceiling 50

    * step 2
    When another block reports SSC reset
    Then the readout shows D_OB none, D_APP none, V_next none, SSC target none, SSC ceiling none, SSC route none

  @SSB_SSC-STM_CSV&CV-SyRS-0005 @SSB_SSC-STM_CSV&CV-SyRS-0119 @SSB_SSC-STM_CSV&CV-SyRS-0120
  Scenario: ssc-reactivated
    * step 1
    When SSC reads a telegram with TIP Partenza DV, AS G/V, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    And SSC is put into mode SSCe
    And SSC reads a telegram with TIP Partenza DV, AS G/V, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    And the tachometer reads 90 km/h
    Then the readout shows brake none

    * step 2
    When SSC is put into mode SSC
    Then the readout shows D_OB none, V_next none, SSC target none, SSC ceiling none, brake none

  @V3A15.180 @V3A15.181
  Scenario: ssc-not-fitted
    * step 1
    When SSC reads a telegram with TIP Avviso, AS G, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    Then the readout shows SSC target 0 in 1000

    * step 2
    When the class B system is configured with SSC_presente no
    And SSC is put into mode SSC
    And SSC reads a telegram with TIP Avviso, AS G, DECT 1000, DDEV 800, DLDEV 300, VDEV 50
    Then the readout shows SSC mode none, SSC target none

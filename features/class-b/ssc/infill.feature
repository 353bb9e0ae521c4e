Feature: SSC: infill
  The train is 200 m long.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, codeAcknowledgementS 600
    And SCMT is switched on and taken into mode PredCMT
    And SSC is put into mode SSC

  Scenario Outline: infill-speed (<counter>)
    * step 1
    When SSC reads a telegram with TIP Avviso, AS G, DECT 3000
    And SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 112
    And SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE <counter>
    Then the readout shows VInfill <VInfill>, SSC target 0 in 3000

    * step 2
    When the rails carry code AC and infill
    Then the readout shows SSC target <target>, icons <icons>, records <record>

    @SSB_SSC-STM_CSV&CV-SyRS-0121bis @SSB_SSC-STM_CSV&CV-SyRS-0125
    Examples:
      | counter | VInfill | target    | icons   | record |
      | 110     | none    | 0 in 3000 | Ico_ora | none   |
      | 114     | none    | 0 in 3000 | Ico_ora | none   |

    @SSB_SSC-STM_CSV&CV-SyRS-0122 @SSB_SSC-STM_CSV&CV-SyRS-0126 @SSB_SSC-STM_CSV&CV-SyRS-0127
    @SSB_SSC-STM_CSV&CV-SyRS-0131
    Examples:
      | counter | VInfill | target     | icons                   | record     |
      | 111     | 60      | 60 in 3000 | Ico_ora / Ico_infill_60 | VInfill 60 |

    @SSB_SSC-STM_CSV&CV-SyRS-0123 @SSB_SSC-STM_CSV&CV-SyRS-0126 @SSB_SSC-STM_CSV&CV-SyRS-0127
    @SSB_SSC-STM_CSV&CV-SyRS-0131
    Examples:
      | counter | VInfill | target      | icons                    | record      |
      | 112     | 100     | 100 in 3000 | Ico_ora / Ico_infill_100 | VInfill 100 |

    @SSB_SSC-STM_CSV&CV-SyRS-0124 @SSB_SSC-STM_CSV&CV-SyRS-0128 @SSB_SSC-STM_CSV&CV-SyRS-0127
    @SSB_SSC-STM_CSV&CV-SyRS-0131
    Examples:
      | counter | VInfill | target | icons                               | record       |
      | 113     | free    | none   | Ico_ora / Ico_infill_nessun_vincolo | VInfill free |

  @SSB_SSC-STM_CSV&CV-SyRS-0125
  Scenario Outline: infill-does-not-apply (<case>)
    * step 1
    Given SCMT is taken on from PredCMT into mode RSC
    When the rails carry code <code>
    And SSC reads a telegram with TIP Avviso, AS <AS>, DECT 3000
    And SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 111
    And the rails carry code <code> and infill
    Then the readout shows SSC target <target>, icons Ico_ora

    Examples:
      | case            | code | AS   | target     |
      | another code    | 75   | G    | 0 in 3000  |
      | flashing yellow | AC   | Gx   | 0 in 3600  |
      | target as high  | AC   | G/Vx | 60 in 3000 |
      | no target       | AC   | V    | none       |

  @SSB_SSC-STM_CSV&CV-SyRS-0135 @SSB_SSC-STM_CSV&CV-SyRS-0131 @SSB_SSC-STM_CSV&CV-SyRS-0125
  Scenario Outline: infill-waits-for-the-train (<counter>)
    * step 1
    When SSC reads a telegram with TIP Protezione, AS R/G, DDEV 3000, VDEV 30
    And the tachometer runs 100 m at 18 km/h and stops
    And SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE <counter>
    And the rails carry code AC and infill
    And the tachometer runs 195 m at 18 km/h and stops
    Then the readout shows SSC ceiling 30, SSC target <target>, icons Ico_ora

    * step 2
    When the tachometer runs 10 m at 18 km/h and stops
    Then the readout shows SSC ceiling <ceiling>, icon <icon>

    @SSB_SSC-STM_CSV&CV-SyRS-0126
    Examples:
      | counter | target     | ceiling | icon          |
      | 111     | 60 in 3000 | 60      | Ico_infill_60 |

    @SSB_SSC-STM_CSV&CV-SyRS-0128
    Examples:
      | counter | target | ceiling | icon                      |
      | 113     | none   | none    | Ico_infill_nessun_vincolo |

  Scenario Outline: infill-code-lost (<mode>)
    * step 1
    When SSC is put into mode <mode>
    And SSC reads a telegram with TIP Protezione, AS R/G, DDEV 3000, VDEV 30
    And SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 111
    And the rails carry code AC and infill
    And the tachometer runs 210 m at 18 km/h and stops
    And the tachometer reads 20 km/h
    Then the readout shows SSC ceiling 60, SSC target 60 in 3000

    * step 2
    When the rails carry code AC
    Then the readout shows SSC ceiling 30, SSC target 0 in 3000, brake <brake>, icons Ico_ora

    @SSB_SSC-STM_CSV&CV-SyRS-0129
    Examples:
      | mode           | brake     |
      | SSC            | emergency |
      | PredSSC_Attivo | emergency |

    @SSB_SSC-STM_CSV&CV-SyRS-0130
    Examples:
      | mode               | brake |
      | PredSSC_Non_Attivo | none  |

  @SSB_SSC-STM_CSV&CV-SyRS-0132
  Scenario Outline: infill-brake-recovered (<how>)
    * step 1
    When SSC reads a telegram with TIP Avviso, AS G, DECT 3000
    And SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 111
    And the rails carry code AC and infill
    And the tachometer reads 20 km/h
    And the rails carry code AC
    Then the readout shows brake emergency, lamp RF flashing

    * step 2
    When <event>
    And the driver presses RF
    Then the readout shows brake none

    Examples:
      | how        | event                              |
      | code back  | the rails carry code AC and infill |
      | standstill | the tachometer reads 0 km/h        |

  @SSB_SSC-STM_CSV&CV-SyRS-0133
  Scenario Outline: infill-speed-after-a-point (<TIP>)
    * step 1
    When SSC reads a telegram with TIP Avviso, AS G, DECT 3000
    And SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 111
    And SSC reads a telegram with TIP <TIP>, AS G, DECT 2000
    Then the readout shows VInfill <VInfill>

    Examples:
      | TIP        | VInfill |
      | Protezione | none    |
      | Tag        | 60      |
      | L          | 60      |
      | PVPL       | 60      |

  @SSB_SSC-STM_CSV&CV-SyRS-0134
  Scenario: lower-ceiling-under-infill
    * step 1
    When SSC reads a telegram with TIP Avviso, AS G, DECT 3000
    And SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 112
    And the rails carry code AC and infill
    And SSC reads a telegram with TIP Protezione, AS R/G, DDEV 3000, VDEV 30
    Then the readout shows SSC ceiling 100

    * step 2
    When the rails carry code AC
    Then the readout shows SSC ceiling 30, brake none

  Scenario Outline: infill-barred (<cause>, freed by <freed by>)
    * step 1
    When <first>
    And SSC reads a telegram with TIP Protezione, AS R, DECT 3000, VLIN 90
    And <second>
    And SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 111
    And the rails carry code AC and infill
    And SSC reads a telegram with TIP Tag, VLIN 90
    And SSC reads a telegram with TIP PVPL, DECT 2000, VLIN 90
    Then the readout shows SSC ceiling 30, brake none

    * step 2
    When SSC reads a telegram with <freed by>
    Then the readout shows SSC ceiling <ceiling>

    @SSB_SSC-STM_CSV&CV-SyRS-0136
    Examples:
      | cause        | freed by | ceiling | first                 | second   |
      | Supero Rosso | TIP Tag  | 60      | the driver presses SR | 0 s pass |

    @SSB_SSC-STM_CSV&CV-SyRS-0137
    Examples:
      | cause      | freed by            | ceiling | first    | second                |
      | train trip | TIP PVPL, DECT 1500 | 60      | 0 s pass | the driver presses RF |

  @SSB_SSC-STM_CSV&CV-SyRS-0136
  Scenario: infill-under-supero-rosso
    * step 1
    When the class B system is configured with superoRossoS 5
    And SSC reads a telegram with TIP Avviso, AS G, DECT 3000
    And SCMT reads a point with NID_PACCHETTO CD, M_CONTATORE 111
    And the driver presses SR
    And the rails carry code AC and infill
    Then the readout shows SSC target 0 in 3000

    * step 2
    When 6 s pass
    Then the readout shows Supero Rosso none, SSC target 0 in 3000

    * step 3
    When SSC reads a telegram with TIP L, DECT 2000, VLIN 90
    Then the readout shows SSC target 60 in 2000

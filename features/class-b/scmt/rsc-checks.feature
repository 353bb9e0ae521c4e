Feature: The driver confirms that a point has inserted or removed RSC
  Algorithms 2-59 and 2-60.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, T_Controllo 1/9

  @V3A15.154 @V3A15.98
  Scenario Outline: rsc-confirmed (<from> to <to>)
    * step 1
    Given SCMT is switched on and taken into mode <from>
    When SCMT reads a point with NID_PACCHETTO S, M_SST <M_SST>
    Then the readout shows mode <to>, screen <from>, lamps <waiting>, alarms Suono_3, no button DATI / MAN / CMT

    * step 2
    When the driver presses DATI
    And the driver presses RSC for 0.8 s
    Then the readout shows mode <to>, screen <from>, alarms Suono_3

    * step 3
    When the driver holds RSC for 1 s
    Then the readout shows lamps <preview>

    * step 4
    When the driver releases RSC
    Then the readout shows screen <to>, lamps <after>, alarms none, sounds <sound>, record confirmed RSC <check>

    @V3A15.101 @UC15.208 @UC15.128
    Examples:
      | from    | M_SST | to  | waiting             | preview             | after      | sound | check     |
      | PredCMT | RSC   | RSC | blue / RSC flashing | blue / RSC flashing | blue / RSC | none  | insertion |

    @V3A15.101 @UC15.270 @UC15.128
    Examples:
      | from    | M_SST           | to      | waiting             | preview                   | after            | sound   | check     |
      | PredCMT | CMTstandard+RSC | CMT+RSC | blue / RSC flashing | blue / CMT / RSC flashing | blue / CMT / RSC | Suono_6 | insertion |

    @V3A15.101 @UC15.208 @UC15.157
    Examples:
      | from | M_SST | to  | waiting                   | preview             | after      | sound   | check     |
      | CMT  | RSC   | RSC | blue / CMT / RSC flashing | blue / RSC flashing | blue / RSC | Suono_7 | insertion |

    @V3A15.101 @UC15.270 @UC15.157
    Examples:
      | from | M_SST           | to      | waiting                   | preview                   | after            | sound | check     |
      | CMT  | CMTstandard+RSC | CMT+RSC | blue / CMT / RSC flashing | blue / CMT / RSC flashing | blue / CMT / RSC | none  | insertion |

    @V3A15.103 @UC15.128
    Examples:
      | from | M_SST   | to      | waiting             | preview             | after | sound | check   |
      | RSC  | PredCMT | PredCMT | blue / RSC flashing | blue / RSC flashing | blue  | none  | removal |

    @V3A15.103 @UC15.157
    Examples:
      | from | M_SST | to  | waiting             | preview                   | after      | sound   | check   |
      | RSC  | CMT   | CMT | blue / RSC flashing | blue / CMT / RSC flashing | blue / CMT | Suono_6 | removal |

    @V3A15.103 @UC15.128
    Examples:
      | from    | M_SST   | to      | waiting                   | preview             | after | sound   | check   |
      | CMT+RSC | PredCMT | PredCMT | blue / CMT / RSC flashing | blue / RSC flashing | blue  | Suono_7 | removal |

    @V3A15.103 @UC15.157
    Examples:
      | from    | M_SST | to  | waiting                   | preview                   | after      | sound | check   |
      | CMT+RSC | CMT   | CMT | blue / CMT / RSC flashing | blue / CMT / RSC flashing | blue / CMT | none  | removal |

  @UC15.20 @UC15.376 @UC15.385
  Scenario Outline: rsc-not-confirmed (<from> to <to>)
    * step 1
    Given SCMT is switched on and taken into mode <from>
    When the tachometer reads 40 km/h
    And SCMT reads a point with NID_PACCHETTO S, M_SST <M_SST>
    And 7.6 s pass
    Then the readout shows brake none, alarms Suono_3

    * step 2
    When 0.2 s pass
    Then the readout shows brake emergency, alarms none, record error <code> vital, screen <from>

    * step 3
    When the tachometer reads 0 km/h
    Then the readout shows error <code>, icon <icon>

    * step 4
    When the driver presses RF
    And the driver presses RIC
    Then the readout shows mode <to>, screen <to>, alarms none

    @V3A15.101 @UC15.208 @UC15.128
    Examples:
      | from    | M_SST | to  | code | icon                        |
      | PredCMT | RSC   | RSC | 6    | Ico_errore_RSC_non_inserita |

    @V3A15.101 @UC15.270 @UC15.128
    Examples:
      | from    | M_SST           | to      | code | icon                        |
      | PredCMT | CMTstandard+RSC | CMT+RSC | 6    | Ico_errore_RSC_non_inserita |

    @V3A15.101 @UC15.208 @UC15.157
    Examples:
      | from | M_SST | to  | code | icon                        |
      | CMT  | RSC   | RSC | 6    | Ico_errore_RSC_non_inserita |

    @V3A15.101 @UC15.270 @UC15.157
    Examples:
      | from | M_SST           | to      | code | icon                        |
      | CMT  | CMTstandard+RSC | CMT+RSC | 6    | Ico_errore_RSC_non_inserita |

    @V3A15.103 @UC15.128
    Examples:
      | from | M_SST   | to      | code | icon                           |
      | RSC  | PredCMT | PredCMT | 4    | Ico_errore_RSC_non_disinserita |

    @V3A15.103 @UC15.157
    Examples:
      | from | M_SST | to  | code | icon                           |
      | RSC  | CMT   | CMT | 4    | Ico_errore_RSC_non_disinserita |

    @V3A15.103 @UC15.128
    Examples:
      | from    | M_SST   | to      | code | icon                           |
      | CMT+RSC | PredCMT | PredCMT | 4    | Ico_errore_RSC_non_disinserita |

    @V3A15.103 @UC15.157
    Examples:
      | from    | M_SST | to  | code | icon                           |
      | CMT+RSC | CMT   | CMT | 4    | Ico_errore_RSC_non_disinserita |

  @V3A15.101
  Scenario: rsc-press-begun-before-the-point
    # Note 9: the time counts from the press.
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When the driver holds RSC for 8 s
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMTstandard+RSC
    And 1 s pass
    Then the readout shows error 6

  @V3A15.101 @V3A15.103
  Scenario: rsc-orders-cancel-each-other
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When SCMT reads a point with NID_PACCHETTO S, M_SST CMTstandard+RSC
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMT
    And 10 s pass
    Then the readout shows mode CMT, screen CMT, alarms none, no record error *

  @V3A15.137 @V3A15.138 @V3A15.141 @V3A15.101
  Scenario: rsc-check-waits-for-the-errors
    # Footnote 14
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When the tachometer reads 40 km/h
    And another block raises error 41
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMTstandard+RSC
    And 10 s pass
    Then the readout shows mode CMT+RSC, screen CMT, alarms none, no record error 6 *

    * step 2
    When the tachometer reads 0 km/h
    And the driver presses RF
    And 10 s pass
    Then the readout shows screen Gestione errori, alarms none, no record error 6 *

    * step 3
    When the driver presses RIC
    And 7 s pass
    Then the readout shows mode CMT+RSC, screen CMT, alarms Suono_3

  @V3A15.140
  Scenario: rsc-order-while-braking-for-a-missed-one
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When the tachometer reads 40 km/h
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMTstandard+RSC
    And 10 s pass
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMT
    And the tachometer reads 0 km/h
    And the driver presses RF
    And the driver presses RIC
    Then the readout shows mode CMT, screen CMT, alarms none

  @V3A15.142
  Scenario: rsc-check-ends-with-its-modes
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When the tachometer reads 40 km/h
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMTstandard+RSC
    And the bench breaks the RSC channel A
    And the tachometer reads 0 km/h
    And the driver presses RF
    And the driver presses RIC
    Then the readout shows mode RSCe, screen RSCe, alarms none

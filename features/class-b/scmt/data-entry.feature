Feature: The data entry and the mode that follows it
  Algorithm 2-4. The number is that of the condition in Table 2-2.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  @UC15.1 @UC15.77 @UC15.81 @UC15.82
  Scenario Outline: after-data-entry (<n>, from <from>)
    * step 1
    Given SCMT is switched on and taken into mode <from>
    When the driver presses DATI
    And 20 s pass
    Then the readout shows mode Introduzione dati

    * step 2
    When the driver enters the national data locomotive <locomotive>, brakePercentage <PPF>
    Then the readout shows mode <to>, no output traction cut-off

    Examples:
      | n  | from           | locomotive | PPF | to        |
      | 5  | CMT            | In testa   | 50  | CMT       |
      | 6  | CMT            | In testa   | 45  | PredCMT   |
      | 13 | Spinta MS      | In testa   | 100 | PredCMT   |
      | 13 | Comp AP        | In testa   | 100 | PredCMT   |
      | 14 | CMT            | Spinta MS  | 100 | Spinta MS |
      | 15 | RSC            | Comp AP    | 100 | Comp AP   |
      | 16 | CMT+RSC        | In testa   | 50  | CMT+RSC   |
      | 17 | CMT+RSC        | In testa   | 45  | RSC       |
      | 41 | PredCMT        | In testa   | 45  | PredCMT   |
      | 41 | CMTe           | In testa   | 45  | CMTe      |
      | 41 | RSC            | In testa   | 45  | RSC       |
      | 41 | RSCe           | In testa   | 45  | RSCe      |
      | 41 | CMTe+RSC       | In testa   | 45  | CMTe+RSC  |
      | 41 | CMTe+RSCe      | In testa   | 45  | CMTe+RSCe |
      | 46 | Inserzione SSB | In testa   | 100 | PredCMT   |
      | 51 | CMT+RSCe       | In testa   | 50  | CMT+RSCe  |
      | 52 | CMT+RSCe       | In testa   | 45  | RSCe      |

  @UC15.1 @UC15.82
  Scenario Outline: after-shunting (<n>, from <from>)
    * step 1
    Given SCMT is switched on and taken into mode <from>
    When the driver presses MAN
    And the driver presses MAN
    And the driver presses DATI
    And the driver enters the national data brakePercentage 100
    Then the readout shows mode <to>

    Examples:
      | n  | from      | to        |
      | 47 | PredCMT   | PredCMT   |
      | 47 | CMT       | PredCMT   |
      | 47 | RSC       | PredCMT   |
      | 47 | CMT+RSC   | PredCMT   |
      | 48 | CMTe      | CMTe      |
      | 48 | CMTe+RSC  | CMTe      |
      | 49 | RSCe      | RSCe      |
      | 49 | CMT+RSCe  | RSCe      |
      | 50 | CMTe+RSCe | CMTe+RSCe |

  @UC15.82
  Scenario: error-during-data-entry
    * step 1
    Given SCMT is switched on and taken into mode CMT+RSC
    When the driver presses DATI
    And another block raises error 32
    And the driver presses RIC
    Then the readout shows mode Introduzione dati

    * step 2
    When the driver enters the national data brakePercentage 100
    Then the readout shows mode CMT+RSC

  @UC15.79
  Scenario: changing-one-value
    * step 1
    Given SCMT is switched on and taken into mode Introduzione dati
    When the driver presses OK
    Then the readout shows icons Ico_Dato_treno

    * step 2
    When the driver presses OK
    Then the readout shows icons Ico_Dati_treno

  Scenario Outline: plans-follow-new-data (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When SCMT reads a point with NID_PACCHETTO S, V_RANGO 90/110, V_RALLENTAMENTO 60, V_OBIETTIVO 0, D_OBIETTIVO 900, route diverging
    And the driver presses DATI
    And the driver enters the national data rank A, brakePercentage 50, lengthM 100
    Then the readout shows mode <mode>, line speed 90, slowdown 60, signal target 0 in 900, route diverging

    * step 2
    # The brake percentage of before would have allowed this speed here.
    When the tachometer runs 700 m at 36 km/h and stops
    And the tachometer reads 55 km/h
    Then the readout shows brake emergency

    @V3A15.115
    Examples:
      | mode |
      | CMT  |

    @V3A15.116
    Examples:
      | mode |
      | RSC  |

    @V3A15.117
    Examples:
      | mode    |
      | CMT+RSC |

    @V3A15.118
    Examples:
      | mode     |
      | CMT+RSCe |

    @V3A15.119
    Examples:
      | mode    |
      | PredCMT |

    @V3A15.120
    Examples:
      | mode |
      | RSCe |

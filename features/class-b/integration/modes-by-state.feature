Feature: Each class B mode in each STM state
  The cells of Tables 3, 4 and 6 of the integration document that a plain start of mission does not pass. The numbers
  in the comments are the transitions of Table 5.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but display separate

  @NRD_SSB_SE_34 @NRD_SSB_SE_35 @NRD_SSB_SE_41
  Scenario Outline: mode-in-hot-standby (<mode>)
    * step 1
    # 5
    When the driver begins a start of mission in level NTC
    And the driver enters the train number
    And the driver enters the train data
    And <first>
    And <second>
    Then the readout shows state HS, mode <mode>, screen PredCMT, brake none

    * step 2
    # 17
    When the driver selects level 0
    Then the readout shows state CS, mode PredCMT, screen OFF

    Examples:
      | mode    | first                                                          | second                             |
      | CMT     | SCMT reads a point with NID_PACCHETTO S, M_SST CMT             | 0 s pass                           |
      | RSC     | SCMT reads a point with NID_PACCHETTO S, M_SST RSC             | 0 s pass                           |
      | CMT+RSC | SCMT reads a point with NID_PACCHETTO S, M_SST CMTstandard+RSC | 0 s pass                           |
      | RSCe    | SCMT reads a point with NID_PACCHETTO S, M_SST RSC             | the bench breaks the RSC channel A |

  @NRD_SSB_SE_34
  Scenario Outline: excluded-by-a-fault-in-hot-standby (<mode>)
    * step 1
    # Footnote 15: in hot standby only a fault excludes.
    When the driver starts a mission in level NTC
    And the driver acknowledges mode SN
    And <first>
    And <second>
    And the driver closes the desk
    Then the readout shows state CS

    * step 2
    When the driver begins a start of mission in level NTC
    And the driver enters the train number
    And the driver enters the train data
    Then the readout shows state HS, mode <mode>

    * step 3
    When SCMT reads a point with NID_PACCHETTO S, M_SST CMT
    Then the readout shows state HS, mode <after a point>

    Examples:
      | mode      | after a point | first                              | second                             |
      | CMTe      | CMTe          | the bench breaks the antenna A     | 0 s pass                           |
      | RSCe      | CMT+RSCe      | the bench breaks the RSC channel A | 0 s pass                           |
      | CMTe+RSCe | CMTe+RSCe     | the bench breaks the antenna A     | the bench breaks the RSC channel A |

  @NRD_SSB_SE_41 @NRD_SSB_SE_42
  Scenario Outline: data-changed-in-standby (<state>, <mode>)
    * step 1
    When the driver begins a start of mission in level <level>
    And the driver enters the train data
    And <event>
    And the class B system is configured with nationalData asked
    Then the readout shows state <state>, mode <mode>

    * step 2
    # 9
    When the driver enters the train data
    Then the readout shows state <state>, mode Introduzione dati, screen <entering>

    * step 3
    # 4 and 11
    When the driver enters the national data time 10:15
    Then the readout shows state <state>, mode <mode>, screen <afterwards>

    Examples:
      | state | level | mode    | entering       | afterwards | event                                              |
      | CS    | 0     | PredCMT | OFF            | OFF        | 0 s pass                                           |
      | HS    | NTC   | PredCMT | Inserzione SSB | PredCMT    | 0 s pass                                           |
      | HS    | NTC   | CMT     | Inserzione SSB | PredCMT    | SCMT reads a point with NID_PACCHETTO S, M_SST CMT |

  @NRD_SSB_SE_41 @NRD_SSB_SE_42
  Scenario Outline: leaving-a-mode-in-state-da (<mode>)
    * step 1
    When the driver starts a mission in level NTC
    And the driver acknowledges mode SN
    And the class B system is configured with nationalData asked
    And <event>
    Then the readout shows state DA, mode <mode>

    * step 2
    # 15
    When another block raises error 32
    Then the readout shows state DA, mode Gestione errori, screen Gestione errori

    * step 3
    # 16
    When the driver presses RIC
    Then the readout shows state DA, mode <mode>, screen <screen>

    * step 4
    # 7
    When the driver closes the desk
    Then the readout shows state CS, mode Attesa, screen Attesa

    Examples:
      | mode              | screen         | event                                              |
      | PredCMT           | PredCMT        | 0 s pass                                           |
      | CMT               | CMT            | SCMT reads a point with NID_PACCHETTO S, M_SST CMT |
      | Introduzione dati | Inserzione SSB | the driver enters the train data                   |

  @NRD_SSB_SE_41 @NRD_SSB_SE_42
  Scenario: switched-in-again-in-state-da
    * step 1
    # 15, and 16 as Table 2-9b has it for this error
    When the driver starts a mission in level NTC
    And the driver acknowledges mode SN
    And another block raises error 1
    And the driver presses RIC
    Then the readout shows state DA, mode Inserzione SSB, screen Inserzione SSB

    * step 2
    # 15 and 16
    When another block raises error 32
    Then the readout shows mode Gestione errori

    * step 3
    When the driver presses RIC
    Then the readout shows mode Inserzione SSB

    * step 4
    # 3 and 4
    When the driver enters the train data
    Then the readout shows state DA, mode PredCMT, screen PredCMT, record mode Introduzione dati

  @NRD_SSB_SE_38
  Scenario Outline: ssc-in-state-da (<mode>)
    * step 1
    When the driver starts a mission in level NTC
    And the driver acknowledges mode SN
    And SCMT is taken on from PredCMT into mode <mode>
    And SSC is put into mode SSC
    And SSC reads a telegram with TIP Avviso, AS G, DECT 1000
    Then the readout shows state DA, mode <mode>, SSC mode SSC, SSC target 0 in 1000

    * step 2
    When SSC is put into mode SSCe
    Then the readout shows state DA, mode <mode>, SSC mode SSCe, SSC target none

    Examples:
      | mode      |
      | PredCMT   |
      | CMTe      |
      | RSCe      |
      | CMTe+RSCe |

  @NRD_SSB_SE_29 @NRD_SSB_SE_41
  Scenario Outline: fatal-error-in-mode (<mode>)
    * step 1
    When the driver starts a mission in level NTC
    And the driver acknowledges mode SN
    And SCMT is taken on from PredCMT into mode <mode>

    * step 2
    When the bench breaks the processor
    Then the readout shows state FA, mode Gestione errori, error 34

    Examples:
      | mode      |
      | CMT       |
      | CMTe      |
      | RSC       |
      | RSCe      |
      | CMT+RSC   |
      | CMTe+RSC  |
      | CMT+RSCe  |
      | CMTe+RSCe |

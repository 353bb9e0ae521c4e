Feature: STM states against class B modes
  Tables 3 to 7 of the integration document. The numbers in the comments are the transitions of Table 5.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but display separate, nationalData asked, selfTestS 2

  @NRD_SSB_SE_30 @NRD_SSB_SE_31 @NRD_SSB_SE_32 @NRD_SSB_SE_33 @NRD_SSB_SE_34 @NRD_SSB_SE_38 @NRD_SSB_SE_41
  @NRD_SSB_SE_42 @NRD_SSB_SE_8 @NRD_SSB_SE_4
  Scenario: start-with-the-desk-closed
    * step 1
    When the driver switches on
    Then the readout shows state PO, mode Test, screen Test

    * step 2
    # 1
    When 2 s pass
    Then the readout shows state CO, mode Attesa, screen Attesa

    * step 3
    # 2
    When the driver opens the desk
    Then the readout shows state CO, mode Inserzione SSB, screen OFF

    * step 4
    # 3
    When the driver begins a start of mission in level 0
    And the driver enters the train number
    And the driver enters the train data
    Then the readout shows state DE, mode Introduzione dati, screen OFF

    * step 5
    # 4
    When the driver enters the national data time 10:15
    Then the readout shows state CS, mode PredCMT, screen OFF, functions none, lamps none

    * step 6
    When the driver selects level NTC
    Then the readout shows state HS, mode PredCMT, screen PredCMT

    * step 7
    # 5
    When SCMT reads a point with NID_PACCHETTO S, M_SST CMT
    Then the readout shows state HS, mode CMT, screen PredCMT

    * step 8
    When the driver selects Start
    And the driver acknowledges mode SN
    Then the readout shows state DA, mode CMT, screen CMT, lamps blue / CMT

    * step 9
    # 6
    When the driver presses RSC for 1 s
    Then the readout shows mode CMT+RSC, screen CMT+RSC

    * step 10
    # 9
    When the driver enters the train data
    Then the readout shows state DA, mode Introduzione dati, screen Inserzione SSB, output traction cut-off

    * step 11
    # 11
    When the driver enters the national data time 10:20
    Then the readout shows mode CMT+RSC, screen CMT+RSC

    * step 12
    # 15
    When another block raises error 32
    Then the readout shows state DA, mode Gestione errori, screen Gestione errori

    * step 13
    # 16
    When the driver presses RIC
    Then the readout shows mode CMT+RSC, screen CMT+RSC

    * step 14
    # 18
    When the driver presses RSC for 3 s
    And SCMT reads a point with NID_PACCHETTO FP
    Then the readout shows mode PredCMT, screen PredCMT

    * step 15
    # 17
    When the driver presses CMT for 5 s
    And the driver selects level 0
    Then the readout shows state CS, mode PredCMT, screen OFF

    * step 16
    # 7
    When the driver closes the desk
    Then the readout shows state CS, mode Attesa, screen Attesa

    * step 17
    When the driver opens the desk
    Then the readout shows state CS, mode Inserzione SSB, screen OFF

  @NRD_SSB_SE_31 @NRD_SSB_SE_42 @NRD_SSB_SE_B01_0009
  Scenario: start-with-the-desk-open
    * step 1
    When the driver switches on
    And the driver opens the desk
    Then the class B system shows, "the test":
      | screen | Test |
    And after "the test" for 4 s the class B system keeps showing:
      | screen | Test or OFF |
    And the readout shows state CO, mode Inserzione SSB

    * step 2
    When the driver closes the desk
    Then the readout shows mode Attesa

  @NRD_SSB_SE_41
  Scenario Outline: illegal-order (<order> in <state>)
    * step 1
    When the class B system is configured with nationalData with train data
    And the driver switches on
    And the driver opens the desk
    And 3 s pass
    And <preparation>
    And <then>
    Then the readout shows state <state>

    * step 2
    When the bench orders state <order>
    Then the readout shows state FA
    And the DMI shows:
      | notice | NTC failed |

    Examples:
      | state | order | preparation                              | then                            |
      | CO    | HS    | 0 s pass                                 | 0 s pass                        |
      | CO    | DA    | 0 s pass                                 | 0 s pass                        |
      | CS    | DE    | the driver starts a mission in level 0   | the driver acknowledges mode UN |
      | HS    | CO    | the driver starts a mission in level NTC | 0 s pass                        |
      | DA    | HS    | the driver starts a mission in level NTC | the driver acknowledges mode SN |

  @NRD_SSB_SE_41
  Scenario: illegal-transition-of-the-mode
    # State DE calls for Introduzione dati, which Table 4 does not allow from Attesa.
    * step 1
    When the driver switches on
    And 3 s pass
    And the bench orders state DE
    Then the readout shows state FA, mode Gestione errori, error illegal transition, error origin DE Attesa

  @NRD_SSB_SE_29 @NRD_SSB_SE_41 @NRD_SSB_SE_42
  Scenario Outline: fatal-error-in-state (<state>)
    * step 1
    When the class B system is configured with nationalData <data>
    And the driver switches on
    And 3 s pass
    And <first>
    And <second>
    Then the readout shows state <state>

    * step 2
    When the bench breaks the processor
    Then the readout shows state FA, mode Gestione errori, screen Gestione errori, error 34

    Examples:
      | state | data            | first                                    | second                           |
      | CO    | asked           | 0 s pass                                 | 0 s pass                         |
      | DE    | asked           | the driver begins a start of mission     | the driver enters the train data |
      | CS    | with train data | the driver starts a mission in level 0   | 0 s pass                         |
      | HS    | with train data | the driver starts a mission in level NTC | 0 s pass                         |
      | DA    | with train data | the driver starts a mission in level NTC | the driver acknowledges mode SN  |

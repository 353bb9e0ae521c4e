Feature: Cold and hot standby
  An on-board in mode SB is in hot standby in level NTC, and in cold standby in any other level.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but display separate

  @NRD_SSB_SE_36 @NRD_SSB_SE_4 @NRD_SSB_SE_11 @NRD_SSB_SE_3
  Scenario: cold-standby-reads-nothing
    * step 1
    When the driver starts a mission in level 0
    And the driver acknowledges mode UN
    And the bench breaks the RSC channel A
    And the driver presses RSC for 1 s
    And SCMT reads a point with NID_XUSER 40, NID_PACCHETTO S
    Then the readout shows state CS, mode PredCMT, screen OFF, outputs none, no record error *

    * step 2
    When SCMT reads a point with NID_PACCHETTO S, M_SST CMT, V_RANGO 50
    Then the readout shows mode PredCMT, line speed none, screen PredCMT, lamps none, icons none

  @NRD_SSB_SE_11 @NRD_SSB_SE_24 @NRD_SSB_SE_23 @NRD_SSB_SE_34 @NRD_SSB_SE_35 @NRD_SSB_SE_37 @NRD_SSB_SE_22
  Scenario: hot-standby-reads-and-stays-dark
    * step 1
    When the driver begins a start of mission in level NTC
    And the driver enters the train number
    And the driver enters the train data
    And the rails carry code 270
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMTstandard+RSC, V_RANGO 50, V_OBIETTIVO 0, D_OBIETTIVO 900
    Then the readout shows state HS, mode CMT+RSC, line speed 50, signal target 0 in 900, record automatic RSC insertion
    And the readout shows screen PredCMT, lamps none, icons none, alarms none, buttons none, code none

    * step 2
    When the rails carry code 180
    And the driver presses CMT for 5 s
    Then the readout shows mode CMT+RSC, record automatic RIC, alarms none, sounds none

    * step 3
    When the driver selects Start
    And the driver acknowledges mode SN
    Then for 8 s the on-board commands no brake
    And the readout shows state DA, screen CMT+RSC, lamps blue / CMT / RSC, code 180, alarms none

    * step 4
    When the rails carry code 75
    Then the readout shows lamp RIC, no record automatic RIC

  @NRD_SSB_SE_38
  Scenario: integrated-display-stays-with-etcs
    * step 1
    When the class B system is configured with display integrated
    And the driver begins a start of mission in level NTC
    And the driver enters the train number
    And the driver enters the train data
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMT
    Then the readout shows state HS, screen none, lamps none

    * step 2
    When the driver selects Start
    And the driver acknowledges mode SN
    Then the readout shows screen CMT, lamp CMT, no button MAN

  @NRD_SSB_SE_34
  Scenario: no-ssc-in-hot-standby
    * step 1
    When the driver begins a start of mission in level NTC
    And the driver enters the train number
    And the driver enters the train data
    And SSC is put into mode SSC
    Then the readout shows state HS, SSC mode none

  @NRD_SSB_SE_21
  Scenario Outline: automatic-pre (code <code>, <case>)
    * step 1
    When the driver begins a start of mission in level NTC
    And the driver enters the train number
    And the driver enters the train data
    And SCMT reads a point with NID_PACCHETTO L, M_SST <before>
    And the rails carry code <code>
    And SCMT reads a point with NID_PACCHETTO <point>
    And the driver selects Start
    And the driver acknowledges mode SN
    Then the readout shows lamps <lamps>

    Examples:
      | code  | case       | before  | point        | lamps            |
      | 120   | inserting  | PredCMT | S, M_SST RSC | blue / RSC / PRE |
      | 120   | inserted   | RSC     | S            | blue / RSC / PRE |
      | 120*  | inserting  | PredCMT | S, M_SST RSC | blue / RSC / PRE |
      | 120*  | inserted   | RSC     | S            | blue / RSC / PRE |
      | 120** | inserting  | PredCMT | S, M_SST RSC | blue / RSC / PRE |
      | 120** | inserted   | RSC     | S            | blue / RSC / PRE |
      | 180   | inserted   | RSC     | S            | blue / RSC       |
      | 120   | line point | RSC     | L            | blue / RSC       |
      | 120   | no RSC     | PredCMT | S            | blue             |

  @NRD_SSB_SE_3
  Scenario: rsc-pick-ups-tested-from-insertion
    * step 1
    When the driver begins a start of mission in level NTC
    And the driver enters the train number
    And the driver enters the train data
    And the bench breaks the RSC channel A
    Then the readout shows no record error *

    * step 2
    When SCMT reads a point with NID_PACCHETTO S, M_SST RSC
    Then the readout shows state HS, record error 23 vital

  @NRD_SSB_SE_27
  Scenario: non-vital-error-carried-over
    * step 1
    When the driver starts a mission in level NTC
    And the driver acknowledges mode SN
    And another block raises error 32
    And the driver selects level 0
    Then the readout shows state CS, mode PredCMT, error none

    * step 2
    When the driver selects level NTC
    Then the readout shows state DA, mode Gestione errori, error 32

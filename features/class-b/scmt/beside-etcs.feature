Feature: SCMT beside an ETCS on-board that it is not integrated with
  RFI's phase A. ETCS switches SCMT off (Cmd_STM) while its level is not NTC.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, Attiva_VMC, VMC_PredCMT 50/100/50/100

  @V3A15.150
  Scenario Outline: vehicle-limits-inhibited (<limit>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the tachometer reads <speed> km/h
    Then the readout shows brake emergency, lamp RF flashing

    * step 2
    When the driver begins a start of mission in level 1
    Then the readout shows vehicle speed none, lamp RF

    * step 3
    When the driver presses RF
    Then the readout shows brake none

    * step 4
    When the driver selects level NTC
    Then the readout shows vehicle speed <ceiling>, brake emergency

    @V3A15.146 @V3A15.148 @V3A15.157
    Examples:
      | limit          | mode    | ceiling | speed |
      | driving module | PredCMT | 50      | 70    |

    @V3A15.147 @V3A15.149 @V3A15.158
    Examples:
      | limit   | mode | ceiling | speed |
      | vehicle | CMT  | 160     | 180   |

  @V3A15.173 @V3A15.174
  Scenario: rsc-confirmed-automatically
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When SCMT reads a point with NID_PACCHETTO S, M_SST CMTstandard+RSC
    And the driver begins a start of mission in level 1
    Then the readout shows screen CMT+RSC, alarms none, no record error *

    * step 2
    When SCMT reads a point with NID_PACCHETTO S, M_SST CMT
    Then the readout shows screen CMT, alarms none

    * step 3
    When SCMT reads a point with NID_PACCHETTO S, M_SST RSC
    Then the readout shows screen RSC, alarms none

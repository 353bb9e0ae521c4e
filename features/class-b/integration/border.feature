Feature: Errors and signals across the border into level NTC
  The train comes from level 0, so that SCMT takes charge straight from cold standby, with the train moving.

  Background:
    Given the layout "l2-exit"
    And the train "regional"
    And the train stands 120 m before SV3
    And the class B system has our settings

  @NRD_SSB_SE_26
  Scenario Outline: vital-error-from-before (<code>)
    * step 1
    When the class B system is configured with Presenza_tachimetro
    And the driver starts a mission in level NTC
    And the driver acknowledges mode SN
    And SCMT is taken on from PredCMT into mode RSC
    And <event>
    Then the readout shows state DA, mode Gestione errori, record error <code> vital

    * step 2
    When the driver selects level 0
    And the driver acknowledges whatever is asked
    And the driver drives on at 25 km/h regardless
    Then the train passes 15 m beyond SV3
    And the readout shows state DA, brake <brake>, icons <icons>

    * step 3
    When the driver stops the train
    Then the train comes to a stand
    And the readout shows mode Gestione errori, error <code>

    Examples:
      | code | brake     | icons                     | event                              |
      | 1    | none      | Ico_ora                   | another block raises error 1       |
      | 2    | none      | Ico_ora                   | another block raises error 2       |
      | 3    | none      | Ico_ora                   | another block raises error 3       |
      | 4    | none      | Ico_ora                   | another block raises error 4       |
      | 6    | none      | Ico_ora                   | another block raises error 6       |
      | 8    | none      | Ico_ora                   | another block raises error 8       |
      | 20   | none      | Ico_ora                   | another block raises error 20      |
      | 31   | none      | Ico_ora                   | another block raises error 31      |
      | 37   | none      | Ico_ora                   | another block raises error 37      |
      | 39   | none      | Ico_ora                   | another block raises error 39      |
      | 45   | none      | Ico_ora                   | another block raises error 45      |
      | 23   | none      | Ico_ora / Ico_RSC_e_bordo | the bench breaks the RSC channel A |
      | 25   | none      | Ico_ora / Ico_CMT_e_bordo | the bench breaks the antenna A     |
      | 41   | emergency | Ico_ora                   | another block raises error 41      |

  @NRD_SSB_SE_28
  Scenario Outline: error-in-standby (<code>)
    * step 1
    When the driver begins a start of mission in level NTC
    And the driver enters the train number
    And the driver enters the train data
    And SCMT reads a point with NID_PACCHETTO S, M_SST RSC
    And <event>
    Then the readout shows state HS, brake none, error none

    * step 2
    When the driver selects level 0
    And the driver selects Start
    And the driver acknowledges whatever is asked
    And the driver drives on at 25 km/h regardless
    Then the train passes 15 m beyond SV3
    And the readout shows state DA, brake <brake>

    * step 3
    When the driver stops the train
    Then the train comes to a stand
    And the readout shows mode Gestione errori, error <code>

    Examples:
      | code | brake     | event                              |
      | 32   | none      | another block raises error 32      |
      | 41   | none      | another block raises error 41      |
      | 44   | none      | another block raises error 44      |
      | 23   | emergency | the bench breaks the RSC channel A |
      | 37   | emergency | another block raises error 37      |
      | 39   | emergency | another block raises error 39      |

  @NRD_SSB_SE_13
  Scenario: signal-at-danger-on-the-border
    * step 1
    When the operator closes signal SV3
    And the driver starts a mission in level 0
    And the driver acknowledges mode UN
    And the driver acknowledges whatever is asked
    And the driver drives on at 25 km/h regardless
    Then the train passes 15 m beyond SV3
    And the readout shows state DA, train trip active, brake emergency, mode CMT

  @NRD_SSB_SE_13
  Scenario Outline: signal-read-just-before-the-border (<state>)
    * step 1
    When <preparation>
    And <then>
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMT, atDanger
    And SCMT reads a point with NID_PACCHETTO L, V_RANGO 70
    Then the readout shows state <state>, brake none

    * step 2
    When <change>
    And the driver acknowledges whatever is asked
    Then the class B system shows:
      | state | DA |
    And the readout shows mode CMT, train trip active, brake emergency, line speed 70

    Examples:
      | state | preparation                              | change                          | then                            |
      | CS    | the driver starts a mission in level 0   | the driver selects level NTC    | the driver acknowledges mode UN |
      | HS    | the driver starts a mission in level NTC | the driver acknowledges mode SN | 0 s pass                        |

  @NRD_SSB_SE_B01_0016 @NRD_SSB_SE_B01_0017
  Scenario: override-over-the-border
    * step 1
    When the operator closes signal SV3
    And the driver starts a mission in level 0
    And the driver acknowledges mode UN
    And the driver acknowledges whatever is asked
    And the driver drives at 25 km/h to 20 m before SV3
    Then the train passes 30 m before SV3
    And the train comes to a stand

    * step 2
    When the driver selects Override
    Then the readout shows state CS, Supero Rosso timing, icon MO03

    * step 3
    When the driver drives on at 25 km/h regardless
    Then the train passes 15 m beyond SV3
    And the readout shows state DA, Supero Rosso stabilised, train trip none, brake none, mode CMT

  @NRD_SSB_SE_B01_0014 @NRD_SSB_SE_B01_0018
  Scenario: override-ends-in-an-etcs-level
    * step 1
    When the driver starts a mission in level 0
    And the driver acknowledges mode UN
    And the driver selects Override
    Then the readout shows Supero Rosso timing, icon MO03
    And within 600 s the DMI shows:
      | no symbol | override |
    And the readout shows state CS, Supero Rosso none, no icon MO03

  @NRD_SSB_SE_B01_0019
  Scenario: supero-rosso-runs-on-after-the-border
    * step 1
    When the class B system is configured with superoRossoS 8
    And the driver starts a mission in level 0
    And the driver acknowledges mode UN
    And the driver selects Override
    And 10 s pass
    And the driver selects level NTC
    And 5 s pass
    Then the readout shows state DA, Supero Rosso timing

    * step 2
    When 3 s pass
    Then the readout shows Supero Rosso none

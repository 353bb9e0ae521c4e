Feature: SCMT in charge, and in the ETCS modes that inhibit it
  The train really moves in these scenarios, so SCMT's brake goes through the ETCS on-board.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but display separate
    And the driver takes the train into mode SN

  @NRD_SSB_SE_38 @NRD_SSB_SE_8 @NRD_SSB_SE_41 @NRD_SSB_SE_42
  Scenario Outline: every-mode-in-state-da (<mode>)
    * step 1
    Given SCMT is taken on from PredCMT into mode <mode>
    Then the readout shows state DA, screen <mode>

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

  @NRD_SSB_SE_38
  Scenario: line-speed-is-enforced
    * step 1
    When SCMT reads a point with NID_PACCHETTO L, V_RANGO 40
    Then the readout shows line speed 40, brake none

    * step 2
    When the driver drives on at 80 km/h regardless
    Then the on-board commands the brake:
      | speed | > 40 km/h and < 52 km/h |
    And for 20 s the train stays under 53 km/h

  @NRD_SSB_SE_29
  Scenario: fatal-error-stops-the-train
    * step 1
    When the driver drives on at 40 km/h
    Then the train reaches 30 km/h

    * step 2
    When the bench breaks the odometer
    Then the on-board commands the emergency brake
    And the readout shows state FA

  @NRD_SSB_SE_B01_0026
  Scenario: no-national-shunting
    * step 1
    When the driver presses MAN
    Then the readout shows mode PredCMT, no lamp MAN, no button MAN

  @NRD_SSB_SE_B01_0027 @NRD_SSB_SE_41
  Scenario: etcs-shunting
    * step 1
    When SCMT reads a point with NID_PACCHETTO L, V_RANGO 5
    And the driver selects Shunting
    Then the readout shows state CS, mode Inserzione SSB

    * step 2
    When the bench orders state DA
    And SCMT reads a point with NID_PACCHETTO S, atDanger
    And the driver drives on at 20 km/h
    Then for 20 s the on-board commands no brake
    And the readout shows state DA, functions none, train trip none, line speed none

  @NRD_SSB_SE_B01_0025
  Scenario: etcs-non-leading
    * step 1
    When the driver closes the desk
    And the driver begins a start of mission in level NTC
    And the non-leading input comes on
    And the driver selects Non-leading
    And SCMT reads a point with NID_PACCHETTO S, V_RANGO 5, atDanger
    And the driver drives on at 30 km/h
    Then for 20 s the on-board commands no brake
    And the train is running in mode NL
    And the readout shows state DA, functions none, train trip none

  @NRD_SSB_SE_40 @NRD_SSB_SE_B01_0028
  Scenario: etcs-sleeping
    * step 1
    When the driver closes the desk
    And the sleeping input comes on
    Then the readout shows state DA, mode Attesa, outputs none, functions none

    * step 2
    When SCMT reads a point with NID_PACCHETTO S, M_SST CMT, atDanger
    And the driver holds RF
    And another block raises error 3
    Then the readout shows state DA, mode Attesa, brake none, lamps none

    * step 3
    When the bench breaks the processor
    Then for 5 s the on-board commands no brake
    And the readout shows state FA

  @NRD_SSB_SE_39 @NRD_SSB_SE_33
  Scenario: cold-standby-clears
    * step 1
    When SSC is put into mode SSCe
    And the driver presses RSC for 5 s
    And SCMT reads a point with NID_PACCHETTO S, V_RANGO 90, V_RALLENTAMENTO 60, V_OBIETTIVO 0, D_OBIETTIVO 900, route diverging, atDanger
    And the driver presses SR
    Then the readout shows mode RSCe, SSC mode SSCe, brake emergency, train trip active, Supero Rosso timing, line speed 90

    * step 2
    # ETCS takes over the trip (Subset-026 4.6.3, condition 38).
    When the driver selects level 0
    Then the readout shows state CS, mode PredCMT, brake none

    * step 3
    When the driver acknowledges mode TR
    And the driver selects level NTC
    Then the readout shows:
      | state         | DA      |
      | mode          | PredCMT |
      | SSC mode      | none    |
      | brake         | none    |
      | train trip    | none    |
      | Supero Rosso  | none    |
      | signal target | none    |
      | route         | none    |
      | line speed    | none    |
      | slowdown      | none    |

  @NRD_SSB_SE_39
  Scenario: cold-standby-forgets-a-missed-link
    * step 1
    Given SCMT is taken on from PredCMT into mode RSC
    When the rails carry code 270
    And another block raises error 37
    And the driver presses RIC
    And the driver selects level 0
    And the driver selects level NTC
    Then the readout shows state DA, mode PredCMT, no record error 37 *

  @NRD_SSB_SE_3
  Scenario: rsc-pick-ups-tested-in-charge
    * step 1
    When the bench breaks the RSC channel A
    Then the readout shows error 23

  @NRD_SSB_SE_B01_0021
  Scenario Outline: packet-44-header (NID_XUSER <NID_XUSER>, NID_NTC <NID_NTC>)
    * step 1
    When SCMT reads a point with NID_XUSER <NID_XUSER>, NID_NTC <NID_NTC>, NID_PACCHETTO S, M_SST CMT
    Then the readout shows mode <mode>, no record error *

    Examples:
      | NID_XUSER | NID_NTC | mode    |
      | 102       | 11      | CMT     |
      | 102       | 8       | PredCMT |

    @NRD_SSB_SE_B02_0002
    Examples:
      | NID_XUSER | NID_NTC | mode    |
      | 39        | -       | CMT     |
      | 40        | -       | PredCMT |

  @NRD_SSB_SE_B01_0015 @NRD_SSB_SE_B01_0017 @NRD_SSB_SE_B01_0018
  Scenario: override-in-charge
    * step 1
    When the class B system is configured with superoRossoS 5
    And the driver selects Override
    And 10 s pass
    Then the readout shows Supero Rosso timing, lamp SR, icon MO03
    And the DMI shows:
      | symbol | override |

    * step 2
    When the driver drives on at 25 km/h
    Then within 600 s the DMI shows:
      | no symbol | override |
    And the readout shows Supero Rosso none, no lamp SR, no icon MO03

  @NRD_SSB_SE_B01_0018 @NRD_SSB_SE_B01_0017
  Scenario: override-used-at-a-signal
    * step 1
    When the driver selects Override
    Then the readout shows icon MO03

    * step 2
    When SCMT reads a point with NID_PACCHETTO S, atDanger
    Then the readout shows Supero Rosso stabilised, no icon MO03, brake none

  @NRD_SSB_SE_B01_0015
  Scenario: supero-rosso-by-its-own-button
    * step 1
    When the class B system is configured with superoRossoS 5
    And the driver presses SR
    Then the readout shows Supero Rosso timing, lamp SR
    # Subset-026 5.8.3.7.1: ETCS does not show an override that an STM has started.
    And the DMI shows:
      | no symbol | override |

    * step 2
    When 5 s pass
    Then the readout shows Supero Rosso none, no lamp SR

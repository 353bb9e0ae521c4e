@RFI_ESC_TEST_SR_002
Feature: SR_002 Staff responsible with a list of balise groups, for a train of unknown position on a station track

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 330 m before SV4
    And the operator sets the route from SV4
    And the operator expects the train at SV4
    And the driver begins a start of mission
    And the driver enters the train number
    And the driver enters the train data
    And the RBC sends message 8
    And 5 s pass

  Scenario: RFI_ESC_TEST_SR_002
    Given the train is standing in level 2, mode SB
    And the on-board sends message 157:
      | Q_STATUS | 0 or 2 |
    And the trackside shows:
      | signal SV4         | clear    |
      | track circuit TC3C | occupied |
      | SR check           | positive |

    * step 1
    When the driver selects Start
    Then the on-board sends message 132, "the request":
      | NID_LRBG | unknown |

    * step 2
    Then the RBC receives "the request"
    And the trackside shows:
      | train position | unknown |
      | MA             | none    |

    * step 3
    # The list ends short of the group at the signal after the starting signal
    Then the RBC sends message 2 with packet 63, "the authorisation":
      | M_ACK           | 1                    |
      | D_SR            | infinite             |
      | 63.some NID_BG  | balise group PI4     |
      | 63.some NID_BG  | balise group PI5A    |
      | 63.every NID_BG | not balise group PI5 |

    * step 4
    Then the on-board acknowledges "the authorisation"

    * step 5
    Then in addition, the DMI shows:
      | mode    | SB      |
      | request | mode SR |
    When the driver acknowledges mode SR
    Then the on-board sends message 136 with packet 0:
      | M_MODE | SR |
    And the DMI shows:
      | mode | SR |

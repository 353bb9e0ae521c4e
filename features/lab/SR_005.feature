@RFI_ESC_TEST_SR_005
Feature: SR_005 Staff responsible: a lower speed from a balise group, a trip at the stop marker, and a new start

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 50 m before SV3
    And the operator sets the route from SV3
    And the operator expects the train at SV3
    And the driver takes the train into mode SR
    And the driver drives to 40 m before NV
    And the train comes to a stand beyond 70 m before NV

  Scenario: RFI_ESC_TEST_SR_005
    Given the train is in level 2, mode SR
    And the train reads a balise group with packet 3:
      | V_NVSTFF | 30 km/h |

    * step 1
    When the driver drives at 10 km/h to 15 m before SV4, "the departure"
    And in addition, after "the start" the driver selects Show speeds, "the speeds"
    Then the DMI shows:
      | mode            | SR      |
      | permitted speed | 30 km/h |

    * step 2
    # Footnotes 176 and 177
    Then after "the departure" the train reads a balise group with packet 3, "the speed group":
      | V_NVSTFF | 10 km/h |
    And after "the speeds" and "the speed group" the DMI shows:
      | mode            | SR      |
      | permitted speed | 10 km/h |

    * step 3
    When after "the speed group" the driver drives on at 10 km/h regardless
    Then the train reads a balise group with packets 137, 3, "the stop marker":
      | Q_SRSTOP | stop    |
      | V_NVSTFF | 30 km/h |
    And the on-board sends message 136 with packet 0:
      | M_MODE | TR |
    And in addition, after "the stop marker" the on-board commands the emergency brake
    And after "the stop marker" the DMI shows:
      | mode   | TR            |             |
      | notice | SR stop order | in addition |
      | symbol | brake         | in addition |

    * step 4
    Then after "the stop marker" the train is standing in mode TR
    And in addition, the DMI shows:
      | request | mode TR |
    When the driver acknowledges mode TR
    Then the on-board sends message 136 with packet 0, "the report in PT":
      | M_MODE | PT |
    And the DMI shows:
      | mode | PT |

    * step 5
    Then the RBC sends message 6, "the recognition":
      | M_ACK | 1 |
    And in addition, the on-board acknowledges "the recognition"

    * step 6
    When the driver selects Start
    Then the on-board sends message 132

    * step 7
    Then the RBC sends message 2, "the authorisation":
      | M_ACK | 1 |
    And in addition, the on-board acknowledges "the authorisation"

    * step 8
    Then the DMI shows:
      | request | mode SR |
    When the driver acknowledges mode SR, "the restart"
    And in addition, the driver selects Show speeds
    # The national values of the group that tripped the train are in force
    Then the DMI shows:
      | mode            | SR      |
      | permitted speed | 30 km/h |
    When after "the restart" the driver drives on
    Then the train is running in mode SR

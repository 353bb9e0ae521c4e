@RFI_ESC_TEST_SR_004
Feature: SR_004 Staff responsible: a lower speed from a balise group, then past the stop marker with override

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 50 m before SV3
    And the operator sets the route from SV3
    And the operator expects the train at SV3
    And the driver takes the train into mode SR
    And the driver drives to 40 m before NV
    And the train comes to a stand beyond 70 m before NV

  Scenario: RFI_ESC_TEST_SR_004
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
    # Footnotes 172 to 174
    Then after "the departure" the train reads a balise group with packet 3, "the speed group":
      | V_NVSTFF | 10 km/h |
    And after "the speeds" and "the speed group" the DMI shows:
      | mode            | SR      |
      | permitted speed | 10 km/h |

    * step 3
    When after "the speed group" the train comes to a stand before SV4
    Then the train is in mode SR

    * step 4
    When the driver selects Override, "the override"
    Then the DMI shows:
      | mode   | SR       |             |
      | symbol | override | in addition |
    And the on-board sends message 136 with packet 0:
      | M_MODE | SR |

    * step 5
    When after "the override" the driver drives on at 10 km/h regardless, "the restart"
    # Footnote 175
    Then not on TRRI, after "the override" within 60 s the train reads a balise group with packets 137, 3, "the stop marker"
    And on TRRI, after "the override" within 255 s the train reads a balise group with packets 137, 3, "the stop marker"
    And "the stop marker" has:
      | Q_SRSTOP | stop    |
      | V_NVSTFF | 30 km/h |
    And after "the restart" and "the stop marker" the on-board sends message 136 with packet 0, "the report":
      | M_MODE   | SR                             |
      | NID_LRBG | the group of "the stop marker" |
    And after "the stop marker" for 5 s the train stays in mode SR
    And after "the stop marker" for 5 s the on-board commands no emergency brake

    * step 6
    When the driver drives on
    Then after "the speeds" and "the stop marker" the DMI shows:
      | mode            | SR       |             |
      | permitted speed | 30 km/h  |             |
      | no symbol       | override | in addition |
    And in addition, the train passes 50 m beyond the reference group of "the report"
    And the train is running in mode SR

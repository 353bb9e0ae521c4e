@RFI_ESC_TEST_SOM_005
Feature: SOM_005 Start of mission in level 2 with a known position

  # An earlier mission leaves a valid position, too far from the next signal for a first authority.
  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the driver takes the train into mode FS
    And the driver drives to 350 m beyond SV1
    And the train comes to a stand beyond 300 m beyond SV1
    And the driver closes the desk
    And the safe connection is released

  Scenario: RFI_ESC_TEST_SOM_005
    Given the on-board has no session
    And the on-board knows its position

    * step 1
    When the driver begins a start of mission
    Then the on-board sends message 155
    And the RBC sends message 32:
      | M_ACK     | 0  |
      | M_VERSION | 16 |
    And the on-board sends message 159 with packet 3, "the session":
      | packet 2 | absent |

    * step 2
    Then the trackside shows:
      | session | established |

    * step 3
    Then the on-board sends message 157 with packet 0, "the position":
      | Q_STATUS | 1          |
      | NID_LRBG | != unknown |
      | V_TRAIN  | 0          |
      | M_MODE   | SB         |
    And the trackside shows:
      | train data | none |

    * step 4
    # In system version 1 the train number travels with the train data, and may be entered before or after them
    When in addition, after "the start" the driver enters the train number, "the number's entry"
    And after "the position" the driver enters the train data, "the data's entry"
    Then after "the number's entry" and "the data's entry" the on-board sends message 129 with packets 0, 11, "the train data"

    * step 5
    Then the RBC answers "the train data" with message 8, "the acceptance":
      | M_ACK | 1 |

    * step 6
    Then the on-board acknowledges "the acceptance"

    * step 7
    When after "the acceptance" the driver selects Start

    * step 8
    Then the on-board sends message 132

    * step 9
    Then the RBC sends message 2, "the authorisation":
      | D_SR  | infinite |
      | M_ACK | 1        |

    * step 10
    # The table names message 32 here, which asked for no acknowledgement
    Then the on-board acknowledges "the authorisation"

    * step 11
    Then in addition, the DMI shows:
      | request | mode SR |
    When the driver acknowledges mode SR
    Then the on-board sends message 136 with packet 0:
      | M_MODE   | SR         |
      | NID_LRBG | != unknown |

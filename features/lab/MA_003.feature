@RFI_ESC_TEST_MA_003
Feature: MA_003 First authority from stand-by into full supervision, by track ahead free

  # An earlier mission leaves a valid position inside the window for track ahead free.
  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the driver takes the train into mode SR
    And the driver drives to 150 m before SV1
    And the train comes to a stand beyond PI1A
    And the driver closes the desk
    And the safe connection is released

  Scenario: RFI_ESC_TEST_MA_003
    Given the on-board has no session
    And the on-board knows its position
    And the trackside shows:
      | section SV1 | FS |
    And a log shows these places:
      | SV1 | the next signal |

    * step 1
    When the driver begins a start of mission
    Then the on-board sends message 157 with packet 0, "the position":
      | Q_STATUS | 1  |
      | V_TRAIN  | 0  |
      | M_MODE   | SB |
    When after "the start" the driver enters the train number
    And after "the position" the driver enters the train data
    Then the on-board sends message 129 with packets 0, 11, "the train data"
    And the RBC answers "the train data" with message 8, "the acceptance"
    And the on-board acknowledges "the acceptance"
    And the on-board sends message 136 with packet 0, "the report":
      | M_MODE | SB |

    * step 2
    # The report is cyclic, and the RBC need not wait for it.
    Then after "the acceptance" within 60 s the RBC sends message 34

    * step 3
    Then in addition, the DMI shows:
      | mode    | SB               |
      | request | track ahead free |
    When the driver acknowledges track ahead free
    Then the on-board sends message 149:
      | M_MODE    | SB         |
      | front end | before SV1 |
    And the trackside shows:
      | first window | inside |

    * step 4
    Then the RBC sends message 3 with packets 15, 3, 57, 58, 21, 27, 5, "the MA":
      | packet 80 | absent |

    * step 5
    Then the on-board sends message 136 with packet 0:
      | M_MODE | FS |
    And after "the MA" the DMI shows:
      | mode        | FS                  |             |
      | planned end | at that of "the MA" | in addition |

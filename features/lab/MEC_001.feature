@RFI_ESC_TEST_MEC_001
Feature: MEC_001 Conditional emergency stop ignored, because the train has passed its location

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV3
    And the operator sets the route from SV3
    And the operator sets the route from SV4
    And the driver takes the train into mode FS
    # Footnote 75: the next track circuit holds points.
    And the driver drives at 30 km/h to 130 m before start of TC3B
    And the train passes 170 m before start of TC3B
    And the train comes to a stand

  Scenario: RFI_ESC_TEST_MEC_001
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the MA"
    And a log shows these places:
      | start of TC3B | the stop location of "the stop" |

    * step 1
    When the driver drives on at 30 km/h
    Then the on-board sends message 136 with packet 0:
      | M_MODE    | FS                   |
      | front end | before start of TC3B |
    And the trackside shows:
      | track circuit TC3B | occupied |

    * step 2
    Then the RBC sends message 15, "the stop"

    * step 3
    # Footnote 77
    Then the on-board answers "the stop" with message 147, "the answer":
      | Q_EMERGENCYSTOP | 1 | on RMNA, BOFI, MIBO, TOMI, TRBR, DD |
      | Q_EMERGENCYSTOP | 3 | elsewhere                           |
    And after "the answer" the trackside shows:
      | MA | at that of "the MA" or beyond that of "the MA" |
    And in addition, after "the answer" the DMI shows:
      | mode        | FS                                                  |
      | planned end | beyond 100 m beyond the stop location of "the stop" |

    * step 4
    Then the RBC receives "the answer"

    * step 5
    Then within 600 s the on-board sends message 136 with packet 0, "the report":
      | M_MODE    | FS                   |
      | front end | beyond start of TC3B |
    And the RBC receives "the report"
    And in addition, since "the stop" the train stays in mode FS

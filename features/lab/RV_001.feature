@RFI_ESC_TEST_RV_001
Feature: RV_001 Reversing from full supervision

  # Clearing SV2 draws a new authority from the RBC while the train runs.
  Background: How the bench gets there
    Given the layout "l2-tunnel"
    And the train stands 300 m before SV1
    And the operator closes signal SV2
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the train passes 100 m beyond SV1

  Scenario: RFI_ESC_TEST_RV_001
    Given the train is running in level 2, mode FS

    * step 1
    When in addition, the operator opens signal SV2
    Then the RBC sends message 3 with packets 15, 138, 139, "the MA"
    And the on-board receives "the MA"
    And in addition, the DMI shows:
      | mode        | FS                  |
      | planned end | at that of "the MA" |

    * step 2
    When the driver stops the train, "the braking"
    Then the on-board sends message 136 with packet 0, "the stand":
      | M_MODE    | FS                                                                                        |
      | V_TRAIN   | 0                                                                                         |
      | front end | between the start of reversing area of "the MA" and the end of reversing area of "the MA" |
    And after "the braking" the DMI shows, "the offer":
      | mode   | FS                  |
      | symbol | reversing permitted |

    * step 3
    When after "the offer" the driver sets the direction to backward
    Then the DMI shows:
      | mode    | FS      |
      | request | mode RV |

    * step 4
    When the driver acknowledges mode RV, "the confirmation"
    Then the on-board sends message 136 with packet 0:
      | M_MODE  | RV |
      | V_TRAIN | 0  |
    And after "the confirmation" the DMI shows:
      | mode            | RV                        |             |
      | permitted speed | the V_REVERSE of "the MA" | in addition |

    * step 5
    When after "the confirmation" the driver drives on at 25 km/h
    Then the DMI shows, "the distance":
      | mode             | RV                                              |
      | front end        | before 30 m before the front end of "the stand" |
      | reversing target | at the limit of reversing of "the MA"           |
    # A distance that stood still would be within the tolerance at first.
    And after "the distance" for 10 s the DMI keeps showing:
      | reversing target | at the limit of reversing of "the MA" |

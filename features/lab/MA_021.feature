@RFI_ESC_TEST_MA_021
Feature: MA_021 Arrival on a loop track, with radio infill and repositioning

  Background: How the bench gets there
    Given the layout "l1-ri-loop"
    And the train stands 100 m before S1
    And the operator sets the route from S2
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the RIU sends message 37

  Scenario: RFI_ESC_TEST_MA_021
    Given the train is running in level 1, mode FS
    And the on-board has a session
    And the RIU sends message 37, "the earlier infill"

    * step 1
    Then the train reads a balise group with packets 5, 12, 21, 27, 133, 145, "PI n":
      | NID_BG | the 136.NID_BG of "the earlier infill" |
    And after "PI n" the on-board sends the RIU message 153 with packet 0, "the end of infill":
      | Q_INFILL | 1                   |
      | NID_C    | the group of "PI n" |
      | NID_BG   | the group of "PI n" |
      | NID_LRBG | the group of "PI n" |
    And after "PI n" the on-board sends the RIU message 153 with packet 0, "the request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |

    * step 2
    Then the RIU sends message 37 with packets 136, 12, "the infill":
      | NID_LRBG   | as in "the request"         |
      | 136.NID_BG | the NID_BG of "the request" |
      | V_MAIN     | 0 km/h                      |
    And the DMI shows, "the ceiling":
      | mode            | FS      |
      | permitted speed | 30 km/h |

    * step 3
    Then after "PI n" the train reads a balise group with packets 5, 16, 145, "the repositioning"
    And since "the ceiling" the train stays under 30 km/h
    And in addition, after "the repositioning" the DMI shows:
      | planned end | at the end of repositioned section of "the repositioning" |

    * step 4
    When the driver drives on
    Then the train comes to a stand before the end of repositioned section of "the repositioning"
    And in addition, since "PI n" the train stays in mode FS

@RFI_ESC_TEST_CLTO_001
Feature: CLTO_001 A conditional level transition order takes a train from level 2 to level 1

  Background: How the bench gets there
    Given the layout "l1-ri-line"
    And the train stands 100 m before S1
    And the operator closes signal S2
    And the driver takes the train into mode SR
    And the driver selects level 2
    And the train is standing in level 2, mode SR

  Scenario: RFI_ESC_TEST_CLTO_001
    Given the train is standing in level 2, mode SR

    * step 1
    When the driver drives on at 25 km/h

    * step 2
    Then the train reads a balise group with packets 5, 12, 21, 27, 46, 133, "PI n":
      | 46.M_LEVELTR | level 1  |
      | V_MAIN       | > 0 km/h |
    And the DMI shows:
      | level       | 1                 |
      | mode        | FS                |
      | planned end | at that of "PI n" |

    * step 3
    # The session has to be opened first.
    Then after "PI n" within 60 s the on-board sends the RIU message 153 with packet 0, "the request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |
      | M_MODE   | FS                           |
      | M_LEVEL  | level 1                      |

    * step 4
    Then the RIU sends message 37 with packets 136, 12, 27, 21, "the infill":
      | NID_LRBG   | as in "the request"         |
      | 136.NID_BG | the NID_BG of "the request" |
      | V_MAIN     | 0 km/h                      |

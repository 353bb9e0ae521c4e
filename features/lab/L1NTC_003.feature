@RFI_ESC_TEST_L1NTC_003
Feature: L1NTC_003 Exit from level 1 LS into level NTC

  Background: How the bench gets there
    Given the layout "l1-ls-exit"
    And the train stands 100 m before S1
    And the operator sets the route from S1
    And the driver takes the train into mode LS
    And the driver drives on at 60 km/h
    And the train passes 300 m beyond S1

  Scenario: RFI_ESC_TEST_L1NTC_003
    Given the train is running in level 1, mode LS

    * step 1
    Then the train reads a balise group with packet 41, "the announcement":
      | 41.M_LEVELTR | level NTC |
      | 41.NID_NTC   | 11        |
    And the DMI shows:
      | announced level | NTC 11    |
      | no request      | level NTC |

    * step 2
    When the driver drives on at 60 km/h
    Then the DMI shows:
      | level   | 1         |
      | request | level NTC |

    * step 3
    When the driver acknowledges level NTC
    Then the DMI shows:
      | no request      | level NTC |
      | announced level | NTC 11    |

    * step 4
    Then after "the announcement" the train reads a balise group with packets 44, 41, "the border":
      | 41.M_LEVELTR | level NTC  |
      | D_LEVELTR    | now or 0 m |
    And within 3 s the DMI shows:
      | level | NTC 11 |
      | mode  | SN     |
    And after "the announcement" within 1200 s the DMI shows, "the change":
      | level | NTC 11 |
    And "the change" comes at most 3 s or 80 m before "the border"

    * step 5
    Then in addition, after "the border" for 10 s the on-board commands no brake
    And the train is running in level NTC, mode SN

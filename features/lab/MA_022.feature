@RFI_ESC_TEST_MA_022
Feature: MA_022 Arrival over a diverging route with repositioning, in level 1 LS

  Background: How the bench gets there
    Given on CHIASSO, the layout "l1-ls-entry-loop"
    And not on CHIASSO, the layout "l1-ls-loop"
    And the train stands 100 m before S1
    And the operator sets the route from S2
    And on CHIASSO, the driver takes the train into mode SN
    And not on CHIASSO, the driver takes the train into mode LS
    And the driver drives on at 50 km/h
    And the train passes 100 m beyond S1

  Scenario: RFI_ESC_TEST_MA_022
    # Footnote 74
    Given on CHIASSO, the train is running in level NTC, mode SN
    And not on CHIASSO, the train is running in level 1, mode LS

    * step 1
    When the driver acknowledges whatever is asked
    Then the train reads a balise group with packets 5, 12, 21, 27, 80, "the signal":
      | 5.some NID_BG | unknown |
      | V_EMA         | 0 km/h  |
      | V_RELEASEDP   | any     |
    And the DMI shows:
      | level | 1  |
      | mode  | LS |

    * step 2
    Then the train reads a balise group with packet 16, "the repositioning":
      | end of repositioned section | at S3 |

    * step 3
    # An on-board that had ignored the repositioning would brake or trip at the approximate end.
    When the driver drives on
    Then the DMI shows:
      | front end     | beyond the end of authority of "the signal" |
      | release speed | > 0 km/h and as given by "the signal"       |
    And the train comes to a stand before the end of repositioned section of "the repositioning"
    And in addition, since "the repositioning" the train stays in mode LS

@RFI_ESC_TEST_RS_004
Feature: RS_004 A release speed given by the trackside, in level 1 LS

  Background: How the bench gets there
    Given the layout "l1-ls-station"
    And the train stands 100 m before S1
    And the operator sets the route from S2
    And the driver takes the train into mode LS
    And the driver drives on at 60 km/h
    And the train passes 100 m beyond PIA

  Scenario: RFI_ESC_TEST_RS_004
    Given the train is running in level 1, mode LS

    * step 1
    When the driver acknowledges whatever is asked
    Then the train reads a balise group with packets 5, 12, 21, 27, 80, "the home signal":
      | packet 136  | absent  |
      | V_RELEASEDP | 15 km/h |

    * step 2
    When the driver drives on at 40 km/h
    Then the DMI shows:
      | mode          | LS      |
      | release speed | 15 km/h |

    * step 3
    When the driver drives on at 12 km/h regardless
    Then the DMI shows:
      | monitoring    | RSM     |
      | release speed | 15 km/h |
    # The ceiling shows only when the driver goes beyond it. Subset-041 lets the speed be measured 2 km/h too high.
    When the driver drives on at 30 km/h regardless
    Then the on-board commands the brake:
      | speed     | >= 13 km/h and <= 19 km/h        |
      | front end | before that of "the home signal" |

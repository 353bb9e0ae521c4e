@RFI_ESC_TEST_MA_014
Feature: MA_014 An infill balise group at a distant signal releases the train early, in level 1 LS

  Background: How the bench gets there
    Given the layout "l1-ls-station"
    And the train stands 100 m before S1
    And the driver takes the train into mode LS
    And the operator sets the route from S2
    And the driver drives on at 60 km/h
    And the train passes 200 m beyond S1

  Scenario: RFI_ESC_TEST_MA_014
    Given the train is running in level 1, mode LS

    * step 1
    When the driver acknowledges whatever is asked
    Then the train reads a balise group with packets 5, 136, 12, "the infill":
      | V_MAIN | > 0 km/h |

    * step 2
    # An on-board that had ignored the infill would brake before the main signal.
    Then the train reads a balise group with packet 12, "the main signal":
      | NID_BG           | the 136.NID_BG of "the infill" |
      | end of authority | at that of "the infill"        |
    And since "the infill" the on-board commands no brake
    And since "the infill" the DMI keeps showing:
      | mode   | LS                           |
      | status | normal or indication or none |
    When the driver drives on
    Then the DMI shows:
      | release speed | > 0 km/h and as given by "the infill" |
      | front end     | before that of "the infill"           |

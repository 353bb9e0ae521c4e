@RFI_ESC_TEST_RS_002
Feature: RS_002 A release speed worked out on board, in level 1 LS

  Background: How the bench gets there
    Given the layout "l1-ls-station"
    And the train stands 300 m before S3
    And the operator sets the route from S3
    And the driver takes the train into mode LS
    And the driver drives on
    And the train passes 500 m beyond S3

  Scenario: RFI_ESC_TEST_RS_002
    Given the train is running in level 1, mode LS

    * step 1
    When the driver acknowledges whatever is asked
    # Footnote 117: the signal has a danger point or an overlap.
    Then the train reads a balise group with packets 12, 80, "the signal":
      | V_EMA            | 0 km/h                      |
      | V_RELEASEDP      | calculated on board if sent |
      | V_RELEASEOL      | calculated on board if sent |
      | end of authority | at S5                       |

    * step 2
    # At the group itself the DMI may still hold the release speed of the authority before.
    When the driver drives on
    Then the DMI shows:
      | mode          | LS                                                                                     |
      | release speed | > 0 km/h and <= 100 km/h                                                               |
      | front end     | beyond 50 m beyond the reference group of "the signal" and before that of "the signal" |
    And in addition, the train comes to a stand before the end of authority of "the signal"
    And in addition, since "the signal" the train stays in mode LS

@RFI_ESC_TEST_OV_003
Feature: OV_003 Override at a signal at stop, in level 1 LS

  Background: How the bench gets there
    Given the layout "l1-ls-station"
    And the train stands 100 m before S2
    And the operator sets the route from S2
    And the operator closes signal S4
    And the driver takes the train into mode LS
    And the driver drives at 40 km/h to 80 m before S3
    And the train passes 120 m before S3
    And the train comes to a stand
    And the driver stops the train

  Scenario: RFI_ESC_TEST_OV_003
    Given the train is standing in level 1, mode LS

    * step 1
    When the driver drives on at 10 km/h
    Then the train is running

    * step 2
    When the driver selects Override, "the override"
    Then the DMI shows:
      | mode   | SR       |
      | symbol | override |
    When in addition, the driver selects Show speeds
    Then the DMI shows:
      | permitted speed | 30 km/h |

    * step 3
    # Footnote 111: within T_NVOVTRP and D_NVOVTRP.
    Then after "the override" the train reads a balise group with packet 12, "the signal":
      | V_MAIN | 0 km/h |
    # Until here V_NVSUPOVTRP may have hidden the V_NVSTFF of step 2.
    And the DMI shows:
      | mode            | SR              |
      | no symbol       | override        |
      | permitted speed | 30 km/h or none |
    And after "the signal" for 5 s the train stays in mode SR
    And after "the signal" for 5 s the on-board commands no brake

    * step 4
    When the driver drives on at 25 km/h
    Then the train is running in mode SR

    * step 5
    Then after "the signal" the train reads a balise group with packets 5, 12, 21, 27, 80:
      | V_MAIN           | > 0 km/h |
      | M_MAMODE         | LS       |
      | end of authority | at S4    |
    And the DMI shows:
      | mode | LS |

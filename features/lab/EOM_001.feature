@RFI_ESC_TEST_EOM_001
Feature: EOM_001 End of mission from full supervision in level 2

  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the driver takes the train into mode FS
    And the driver drives on at 30 km/h
    And the train reaches 25 km/h

  Scenario: RFI_ESC_TEST_EOM_001
    Given the train is in level 2, mode FS

    * step 1
    When the driver stops the train
    And the driver closes the desk
    Then the on-board sends message 150

    * step 2
    # Any number will do: a log does not show which one is the RBC's own
    Then the RBC sends message 24 with packet 42:
      | Q_RBC     | 0   |
      | NID_RBC   | any |
      | NID_RADIO | any |

    * step 3
    Then the on-board sends message 156, "the termination"

    * step 4
    Then the RBC receives "the termination"
    And the RBC sends message 39

    * step 5
    Then the safe connection is released
    And the trackside shows:
      | session | none |

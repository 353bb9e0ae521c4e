@RFI_ESC_TEST_EOM_002
Feature: EOM_002 End of mission in level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-station"
    And the train stands 100 m before S2
    And the operator sets the route from S2
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the RIU sends message 37

  Scenario: RFI_ESC_TEST_EOM_002
    Given the train is in level 1, mode FS
    And the on-board has a session

    * step 1
    When the driver drives on
    Then in addition, the train comes to a stand

    * step 2
    When the driver closes the desk
    Then the on-board sends the RIU message 156, "the termination"

    * step 3
    Then the RIU receives "the termination"
    And the RIU sends message 39, "the answer"
    And for 10 s the RIU sends no message 37

    * step 4
    Then the on-board receives "the answer"
    And the safe connection with the RIU is released

    * step 5
    Then the trackside shows:
      | RIU session | none |

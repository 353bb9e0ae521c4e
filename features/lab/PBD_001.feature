@RFI_ESC_TEST_PBD_001
Feature: PBD_001 A speed limit from the permitted braking distance, in level 1 LS

  Background: How the bench gets there
    Given the layout "l1-ls-station"
    And the train "freight"
    And the train stands 100 m before S3
    And the operator sets the route from S3
    And the driver begins a start of mission in level 1
    And the driver enters the train number
    # Footnote 112. The train's own figure is 90.
    And the driver enters the train data with brake percentage 60
    And the driver selects Start
    And the train is in mode SR

  Scenario: RFI_ESC_TEST_PBD_001
    Given the train is standing in level 1

    * step 1
    When the driver acknowledges whatever is asked
    And the driver drives on at 25 km/h
    Then the train reads a balise group with packets 52, 27, "the signal"
    And the DMI shows:
      | mode | LS |
    When the driver drives on at 200 km/h regardless
    # The limit depends on the train. docs/readings/level-1.md works it out for ours.
    Then the on-board commands the brake:
      | speed | > 30 km/h and < the 27.V_STATIC of "the signal" |              |
      | speed | > 55 km/h and <= 70 km/h                        | in rehearsal |

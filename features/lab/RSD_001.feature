@RFI_ESC_TEST_RSD_001
Feature: RSD_001 Route suitability at a change of traction system, in level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-line"
    And the train stands 100 m before S4
    And the driver takes the train into mode SR
    And the driver drives on at 25 km/h
    And the train reaches 10 km/h

  Scenario Outline: RFI_ESC_TEST_RSD_001 (<variant>)
    Given the train "<train>"
    And the train is running in level 1, mode SR

    * step 1
    Then the train reads a balise group with packets 12, 133, "PI n":
      | V_MAIN | > 0 km/h |
    And the DMI shows:
      | mode | FS |
    # The session may have to be opened first.
    And after "PI n" within 60 s the on-board sends the RIU message 153 with packet 0, "the request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |

    * step 2
    Then the RIU sends message 37 with packets 136, 12, 70, "the infill":
      | NID_LRBG   | as in "the request"         |
      | 136.NID_BG | the NID_BG of "the request" |
    And the RIU sends message 37 with packet 70

    * step 3
    When the driver drives on
    Then after "PI n" the train reads a balise group with packets 12, 70, 133, "PI n+1":
      | NID_BG        | the 133.NID_BG of "PI n" |
      | V_MAIN        | > 0 km/h                 |
      | Q_SUITABILITY | traction system          |
    And the DMI shows:
      | <unsuitability> | route unsuitable         |
      | planned end     | at the <end> of "PI n+1" |
    And the train <movement> the route change of "PI n+1"
    And since "PI n+1" the train stays in mode FS

    Examples:
      | variant          | train    | unsuitability | end              | movement                |
      | suitable train   | regional | no notice     | end of authority | passes                  |
      | unsuitable train | commuter | notice        | route change     | comes to a stand before |

@RFI_ESC_TEST_ALP_001
Feature: ALP_001 Speed limit by axle load, in level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-line"
    And the train stands 100 m before S1
    And the driver takes the train into mode SR
    And the driver drives on at 25 km/h
    And the train reaches 10 km/h

  Scenario Outline: RFI_ESC_TEST_ALP_001 (<variant>)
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
    Then the RIU sends message 37 with packets 136, 12, 51, "the infill":
      | NID_LRBG   | as in "the request"         |
      | 136.NID_BG | the NID_BG of "the request" |
    And the RIU sends message 37 with packet 51

    * step 3
    When the driver drives on at 50 km/h
    Then after "PI n" the train reads a balise group with packet 51, "PI n+1":
      | NID_BG     | the 133.NID_BG of "PI n"          |
      | V_AXLELOAD | < the 27.V_STATIC of "the infill" |
    And the train passes the start of axle load limit of "PI n+1"
    And the DMI shows:
      | permitted speed | the <limit> of "PI n+1" |

    * step 4
    When the driver drives on at 200 km/h regardless
    Then the on-board commands the brake:
      | speed | > the <limit> of "PI n+1" and <= 12 km/h above the <limit> of "PI n+1" |

    Examples:
      | variant     | train    | limit         |
      | heavy train | freight  | 51.V_AXLELOAD |
      | light train | regional | 27.V_STATIC   |

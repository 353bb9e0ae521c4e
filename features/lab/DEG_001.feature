@RFI_ESC_TEST_DEG_001
Feature: DEG_001 A failed encoder: restrictive infill and the default information

  Background: How the bench gets there
    Given the layout "l1-ri-line"
    And the train stands 100 m before S1
    And the operator fails the encoder of S3
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the RIU sends message 37

  Scenario: RFI_ESC_TEST_DEG_001
    Given the train is in level 1, mode FS
    And the on-board has a session

    * step 1
    Then the train reads a balise group with packets 133, 12, 5, 27, 21, "PI n"
    And the DMI shows:
      | planned end | at that of "PI n" |

    * step 2
    Then after "PI n" the on-board sends the RIU message 153 with packet 0, "the end of infill":
      | Q_INFILL | 1                   |
      | NID_C    | the group of "PI n" |
      | NID_BG   | the group of "PI n" |
      | NID_LRBG | the group of "PI n" |

    * step 3
    Then the RIU receives "the end of infill"
    And after "the end of infill" for 10 s the RIU sends no message 37:
      | NID_LRBG   | the group of "PI n" |
      | 136.NID_BG | the group of "PI n" |

    * step 4
    Then after "PI n" the on-board sends the RIU message 153 with packet 0, "the request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |

    * step 5
    Then the RIU sends message 37 with packets 136, 12, "the infill":
      | NID_LRBG   | as in "the request"         |
      | 136.NID_BG | the NID_BG of "the request" |
      | V_MAIN     | 0 km/h                      |
    And after "the request" the RIU sends message 24 with packet 254, "the default":
      | M_ACK | 1 |
    And after "the infill" the RIU sends message 37:
      | 136.NID_BG | as in "the infill" |
      | V_MAIN     | 0 km/h             |

    * step 6
    Then the on-board acknowledges "the default"

    * step 7
    Then "the infill" is message 37
    And the on-board receives "the infill"
    And after "the infill" the DMI shows:
      | mode              | FS                      |
      | planned end       | at that of "the infill" |
      | planned end speed | 0 km/h                  |

    * step 8
    Then "the default" is message 24 with packet 254
    And after "the default" the DMI shows:
      | notice | trackside malfunction |

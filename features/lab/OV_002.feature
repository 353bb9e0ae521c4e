@RFI_ESC_TEST_OV_002
Feature: OV_002 Passing a signal at stop with the override, in level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-line"
    And the train stands 100 m before S1
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the RIU sends message 37

  Scenario: RFI_ESC_TEST_OV_002
    Given the train is in level 1, mode FS
    And the on-board has a session

    * step 1
    When the driver drives on at 60 km/h

    * step 2
    Then the trackside shows:
      | signal S2 | clear |
      | signal S3 | clear |

    * step 3
    Then the train reads a balise group with packets 133, 12, "PI n":
      | D_INFILL               | 0 m                |
      | 133.NID_BG             | balise group PI3   |
      | 12.N_ITER              | 1                  |
      | end of first section   | between PI3 and S3 |
      | Q_SECTIONTIMER         | 0                  |
      | 12.last Q_SECTIONTIMER | 1                  |
      | end of authority       | at S4              |
    And the DMI shows:
      | planned end | at that of "PI n" or beyond that of "PI n" |

    * step 4
    Then after "PI n" the on-board sends the RIU message 153 with packet 0, "the end of infill":
      | Q_INFILL | 1                   |
      | NID_C    | the group of "PI n" |
      | NID_BG   | the group of "PI n" |
      | NID_LRBG | the group of "PI n" |
    # The last column names PI n here too. The on-board's column has PI n+1.
    And after "PI n" the on-board sends the RIU message 153 with packet 0, "the request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |
      | M_MODE   | FS                           |

    * step 5
    Then the RIU receives "the end of infill"
    And after "the end of infill" for 10 s the RIU sends no message 37:
      | NID_LRBG   | the group of "PI n" |
      | 136.NID_BG | the group of "PI n" |

    * step 6
    Then the RIU receives "the request"
    And the RIU sends message 37 with packets 136, 12, "the infill":
      | NID_LRBG               | as in "the request"         |
      | 136.NID_BG             | the NID_BG of "the request" |
      | V_MAIN                 | > 0 km/h                    |
      | 12.N_ITER              | > 0                         |
      | 12.last Q_SECTIONTIMER | 1                           |
    And the RIU sends message 37:
      | 136.NID_BG | as in "the infill" |

    * step 7
    When the driver drives on
    Then in addition, after "the infill" the DMI shows:
      | planned end | at that of "the infill" |

    * step 8
    When the operator closes signal S3, "the closing"
    Then the trackside shows:
      | signal S3 | stop |

    * step 9
    Then after "the closing" the RIU sends message 37 with packets 136, 12, "the short infill":
      | NID_LRBG         | as in "the request"                   |
      | 136.NID_BG       | the NID_BG of "the request"           |
      | end of authority | at S3 and before that of "the infill" |
    And the RIU sends message 37:
      | end of authority | at that of "the short infill" |

    * step 10
    Then the on-board receives "the short infill"
    And after "the short infill" the DMI shows:
      | mode              | FS                            |
      | planned end       | at that of "the short infill" |
      | planned end speed | 0 km/h                        |

    * step 11
    Then the train comes to a stand before the end of authority of "the short infill"

    * step 12
    When the driver selects Override, "the override"
    Then the DMI shows:
      | mode   | SR       |             |
      | symbol | override | in addition |

    * step 13
    When the driver drives on at 25 km/h

    * step 14
    Then the train reads a balise group with packet 133, "PI n+1":
      | NID_BG   | the 133.NID_BG of "PI n" |
      | D_INFILL | 0 m                      |
    And after "PI n+1" the on-board sends the RIU message 153 with packet 0, "the request in SR":
      | Q_INFILL | 0                              |
      | NID_C    | the 133.NID_C_MAIN of "PI n+1" |
      | NID_BG   | the 133.NID_BG of "PI n+1"     |
      | NID_LRBG | the group of "PI n+1"          |
      | M_MODE   | SR                             |

    * step 15
    Then the RIU receives "the request in SR"
    # One with an older LRBG left before the request arrived.
    And for 10 s the RIU sends no message 37:
      | NID_LRBG | the group of "PI n+1" |
    And after "PI n+1" for 10 s the train stays in mode SR
    And in addition, after "PI n+1" for 10 s the on-board commands no brake

    * step 16
    Then the train reads a balise group with packets 12, 133, "PI n+2":
      | NID_BG | the 133.NID_BG of "PI n+1" |
    And the DMI shows:
      | mode | FS |
    And after "PI n+2" the on-board sends the RIU message 136 with packet 0:
      | NID_LRBG | the group of "PI n+2" |
      | M_MODE   | FS                    |
    And after "PI n+2" the on-board sends the RIU message 153 with packet 0, "the request in FS":
      | Q_INFILL | 0                              |
      | NID_C    | the 133.NID_C_MAIN of "PI n+2" |
      | NID_BG   | the 133.NID_BG of "PI n+2"     |
      | NID_LRBG | the group of "PI n+2"          |

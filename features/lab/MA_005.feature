@RFI_ESC_TEST_MA_005
Feature: MA_005 An authority is extended by radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-station"
    And the train stands 100 m before S2
    And the operator sets the route from S2
    And the operator sets the route from S3
    And the operator closes signal S4
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the RIU sends message 37

  Scenario: RFI_ESC_TEST_MA_005
    Given the train is in level 1, mode FS
    And the on-board has a session

    * step 1
    Then the train reads a balise group with packets 133, 12, 5, 27, 21, "PI n":
      | end of authority | at S4 |
      | Q_DANGERPOINT    | 1     |
    And "PI n" has:
      | 5.some NID_BG | the 133.NID_BG of "PI n" |
    And the DMI shows:
      | planned end | at that of "PI n" |
    # To ignore packet 133 is to keep the session that it has.
    And after "PI n" for 10 s the on-board sends the RIU no message 155
    And after "PI n" for 10 s the on-board sends the RIU no message 156

    * step 2
    Then after "PI n" the on-board sends the RIU message 153 with packet 0, "the end of infill":
      | Q_INFILL | 1                   |
      | NID_C    | the group of "PI n" |
      | NID_BG   | the group of "PI n" |
      | NID_LRBG | the group of "PI n" |
    And after "PI n" the on-board sends the RIU message 153 with packet 0, "the request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |

    * step 3
    Then the RIU sends message 37 with packets 136, 12, 27, 21, "the infill at stop":
      | NID_LRBG         | as in "the request"         |
      | 136.NID_BG       | the NID_BG of "the request" |
      | end of authority | at that of "PI n"           |

    * step 4
    Then the on-board receives "the infill at stop"
    And after "the infill at stop" the DMI shows:
      | mode        | FS                              |
      | planned end | at that of "the infill at stop" |

    * step 5
    When the driver drives on
    Then after "the infill at stop" the RIU sends message 37:
      | 136.NID_BG | as in "the infill at stop" |

    * step 6
    When the operator opens signal S4, "the opening"
    Then the trackside shows:
      | signal S4 | clear |

    * step 7
    Then after "the opening" the RIU sends message 37 with packets 136, 12, 27, 21, "the longer infill":
      | NID_LRBG         | as in "the request"                 |
      | 136.NID_BG       | the NID_BG of "the request"         |
      | end of authority | beyond that of "the infill at stop" |

    * step 8
    Then the on-board receives "the longer infill"
    And after "the longer infill" the DMI shows:
      | mode        | FS                             |
      | planned end | at that of "the longer infill" |

    * step 9
    When the driver drives on
    Then the train is running in level 1, mode FS

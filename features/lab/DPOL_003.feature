@RFI_ESC_TEST_DPOL_003
Feature: DPOL_003 A level 1 authority grows and shrinks at the home and starting signals

  Background: How the bench gets there
    Given the layout "l1-ri-station"
    And the train stands 100 m before S1
    And the operator sets the route from S2
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the RIU sends message 37

  Scenario: RFI_ESC_TEST_DPOL_003
    Given the train is in level 1, mode FS
    And the on-board has a session

    * step 1
    Then the train reads a balise group with packet 12, "PI n":
      | end of authority | at S3 |
      | Q_DANGERPOINT    | 1     |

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
    Then the RIU sends message 37 with packets 136, 12, 27, 21, "the first infill":
      | NID_LRBG   | as in "the request"         |
      | 136.NID_BG | the NID_BG of "the request" |

    * step 4
    Then the on-board receives "the first infill"
    And after "the first infill" the DMI shows:
      | mode        | FS                            |
      | planned end | at that of "the first infill" |

    * step 5
    When the driver drives on at 40 km/h
    Then after "the first infill" the RIU sends message 37:
      | 136.NID_BG | as in "the first infill" |

    * step 6
    Then the train passes 200 m before S2
    When the operator occupies track circuit TC2, "the first occupation"
    Then the trackside shows:
      | signal S2 | stop |

    * step 7
    Then after "the first occupation" the RIU sends message 37 with packets 136, 12, 5, 27, 21, "the first short infill":
      | NID_LRBG         | as in "the request"                         |
      | 136.NID_BG       | the NID_BG of "the request"                 |
      | end of authority | at S2 and before that of "the first infill" |
      | Q_DANGERPOINT    | 1                                           |

    * step 8
    Then the on-board receives "the first short infill"
    And after "the first short infill" the DMI shows:
      | mode        | FS                                  |
      | planned end | at that of "the first short infill" |

    * step 9
    Then the RIU sends message 37 with packet 12:
      | 136.NID_BG  | as in "the first infill" |
      | V_RELEASEDP | 0 km/h                   |
    When in addition, the driver drives on
    Then the DMI shows:
      | release speed | 0 km/h |

    * step 10
    When the operator frees track circuit TC2, "the first repair"
    And the operator sets the route from S2
    Then the trackside shows:
      | signal S2 | clear |

    * step 11
    Then after "the first repair" the RIU sends message 37 with packets 136, 12, 5, 27, 21, "the restored infill":
      | NID_LRBG         | as in "the request"         |
      | 136.NID_BG       | the NID_BG of "the request" |
      | end of authority | at that of "PI n"           |
    And in addition, after "the restored infill" the DMI shows:
      | planned end | at that of "the restored infill" |

    * step 12
    When the driver drives on at 60 km/h
    Then after "the restored infill" the train reads a balise group with packet 12, "PI n+1":
      | NID_BG           | the 133.NID_BG of "PI n"         |
      | end of authority | at that of "the restored infill" |
      | Q_DANGERPOINT    | 1                                |

    * step 13
    # The last column names PI n. The on-board's column has PI n+1, which is the group just passed.
    Then after "PI n+1" the on-board sends the RIU message 153 with packet 0, "the second end of infill":
      | Q_INFILL | 1                     |
      | NID_C    | the group of "PI n+1" |
      | NID_BG   | the group of "PI n+1" |
      | NID_LRBG | the group of "PI n+1" |
    And after "PI n+1" the on-board sends the RIU message 153 with packet 0, "the second request":
      | Q_INFILL | 0                              |
      | NID_C    | the 133.NID_C_MAIN of "PI n+1" |
      | NID_BG   | the 133.NID_BG of "PI n+1"     |
      | NID_LRBG | the group of "PI n+1"          |

    * step 14
    Then the RIU sends message 37 with packets 136, 12, 27, 21, "the infill at stop":
      | NID_LRBG         | as in "the second request"         |
      | 136.NID_BG       | the NID_BG of "the second request" |
      | end of authority | at that of "PI n+1"                |
      | Q_DANGERPOINT    | 1                                  |

    * step 15
    Then the on-board receives "the infill at stop"
    And after "the infill at stop" the DMI shows:
      | mode        | FS                              |
      | planned end | at that of "the infill at stop" |

    * step 16
    When the operator sets the route from S3, "the departure route"
    Then the trackside shows:
      | signal S3 | clear |

    * step 17
    Then after "the departure route" the RIU sends message 37 with packets 136, 12, 5, 27, 21, "the departure infill":
      | NID_LRBG             | as in "the second request"          |
      | 136.NID_BG           | the NID_BG of "the second request"  |
      | end of first section | at S4                               |
      | end of authority     | beyond that of "the infill at stop" |

    * step 18
    Then the on-board receives "the departure infill"
    And after "the departure infill" the DMI shows:
      | mode        | FS                                |
      | planned end | at that of "the departure infill" |

    * step 19
    When the operator occupies track circuit TC3, "the second occupation"
    Then the trackside shows:
      | signal S3 | stop |

    * step 20
    Then after "the second occupation" the RIU sends message 37 with packets 136, 12, 5, 27, 21, "the second short infill":
      | NID_LRBG         | as in "the second request"         |
      | 136.NID_BG       | the NID_BG of "the second request" |
      | end of authority | at that of "the infill at stop"    |
      | Q_DANGERPOINT    | 1                                  |

    * step 21
    Then the on-board receives "the second short infill"
    And after "the second short infill" the DMI shows:
      | mode        | FS                                   |
      | planned end | at that of "the second short infill" |

    * step 22
    Then the RIU sends message 37 with packet 12:
      | 136.NID_BG  | as in "the infill at stop" |
      | V_RELEASEDP | 0 km/h                     |
    When in addition, the driver drives on
    Then the DMI shows:
      | release speed | 0 km/h |

    * step 23
    When the operator frees track circuit TC3, "the second repair"
    And the operator sets the route from S3
    Then the trackside shows:
      | signal S3 | clear |

    * step 24
    Then after "the second repair" the RIU sends message 37 with packets 136, 12, 5, 27, 21, "the last infill":
      | NID_LRBG         | as in "the second request"         |
      | 136.NID_BG       | the NID_BG of "the second request" |
      | end of authority | at that of "the departure infill"  |

    * step 25
    Then in addition, after "the last infill" the DMI shows:
      | planned end | at that of "the last infill" |
    When the driver drives on
    Then after "the last infill" the RIU sends message 37

@RFI_ESC_TEST_NTCL2_004
Feature: NTCL2_004 Entry from level NTC into level 2 over a phase 3 junction

  Background: How the bench gets there
    Given the layout "l2-b-entry-late-switch"
    And the train stands 200 m before C
    And the operator sets the route from SJ
    And the operator sets the route from SV3
    And the driver takes the train into mode SN

  Scenario: RFI_ESC_TEST_NTCL2_004
    Given the train is in level NTC, mode SN
    And the on-board has no session

    * step 1
    # The table counts this group among its initial conditions, but the call follows it at once.
    When the driver drives on at 80 km/h
    Then the train reads a balise group with packet 42:
      | Q_RBC | establish |
    And the on-board asks the RBC for a safe connection
    And within 60 s the RBC confirms the safe connection
    And the DMI shows:
      | symbol | radio up |

    * step 2
    Then the on-board sends message 155, "the initiation"

    * step 3
    Then the RBC receives "the initiation"
    And the RBC sends message 32, "the version":
      | M_ACK     | 1  |
      | M_VERSION | 16 |

    * step 4
    Then the on-board acknowledges "the version"

    * step 5, empty in the table

    * step 6
    Then the on-board sends message 159 with packet 3, "the session"
    And the RBC receives "the session"

    * step 7
    Then the RBC sends message 24 with packets 57, 58, "the parameters":
      | M_ACK         | 1     |
      | T_TIMEOUTRQST | 1023  |
      | T_CYCRQST     | 8 s   |
      | T_CYCLOC      | 8 s   |
      | D_CYCLOC      | 32767 |
      | M_LOC         | 1     |
      | T_MAR         | 30 s  |

    * step 8
    Then the on-board acknowledges "the parameters"

    * step 9
    Then after "the session" the on-board sends message 129 with packets 0, 11, "the train data":
      | M_MODE | SN |

    * step 10
    Then the RBC receives "the train data"
    And after "the train data" the trackside shows:
      | train data | accepted |
    And the RBC answers "the train data" with message 8, "the acceptance":
      | M_ACK | 1 |

    * step 11
    Then the on-board acknowledges "the acceptance", "the train data's acknowledgement"

    * step 12
    Then the RBC receives "the train data's acknowledgement"

    * step 13
    Then the train reads balise group A
    And the on-board sends message 136 with packet 0:
      | M_LEVEL  | level NTC               |
      | M_MODE   | SN                      |
      | NID_LRBG | balise group A switched |

    * step 14
    Then the trackside shows:
      | CCON | active |

    * step 15
    Then the trackside shows:
      | border      | entry |
      | section SV1 | FS    |

    * step 16
    Then the RBC sends message 24 with packets 41, 3, "the announcement":
      | M_ACK        | 1       |
      | L_ACKLEVELTR | 200 m   |
      | M_LEVELTR    | level 2 |

    * step 17
    Then the on-board acknowledges "the announcement", "the announcement's acknowledgement"

    * step 18
    Then the RBC receives "the announcement's acknowledgement"

    * step 19
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 41, "the entry MA":
      | M_ACK                  | 1                                                  |
      | L_ACKLEVELTR           | 200 m                                              |
      | M_LEVELTR              | level 2                                            |
      | L_ENDSECTION           | > 0                                                |
      | 5.every Q_NEWCOUNTRY   | 0                                                  |
      | 5.every Q_LINKREACTION | no reaction                                        |
      | 5.every Q_LOCACC       | 5 m                                                |
      | reference group        | before 2 m beyond the front end of the last report |

    * step 20
    Then the on-board acknowledges "the entry MA", "the MA's acknowledgement"

    * step 21
    Then after "the MA's acknowledgement" the trackside shows:
      | CMA | active |

    * step 22
    Then after "the MA's acknowledgement" the trackside shows:
      | signal SV1 | clear |

    * step 23
    Then the train reads a balise group, "the next group":
      | packet 41 | absent |
    And the on-board sends message 136 with packet 0, "the next report":
      | M_LEVEL  | level NTC                                                         |
      | M_MODE   | SN                                                                |
      | NID_LRBG | the group of "the next group" and not the group of "the entry MA" |

    * step 24
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 41, "the renewed MA":
      | M_ACK        | 1                              |
      | NID_LRBG     | the group of "the next report" |
      | M_LEVELTR    | level 2                        |
      | L_ENDSECTION | > 0                            |

    * step 25
    Then the on-board acknowledges "the renewed MA"

    * step 26
    Then within 1200 s the DMI shows, "the level request":
      | request | level 2 |
    # The request counts from the max safe front end, so it comes somewhat before the 200 m.
    And after "the level request" within 1 s the DMI shows:
      | front end | between 300 m before the level transition of "the renewed MA" and 170 m before the level transition of "the renewed MA" |
    When the driver acknowledges level 2

    * step 27
    Then after "the level request" the train reads a balise group with packets 3, 41, 42, "the border group":
      | D_LEVELTR | 0 m     |
      | M_LEVELTR | level 2 |

    * step 28
    Then the on-board sends message 136 with packet 0, "the report in level 2":
      | M_LEVEL  | level 2                         |
      | M_MODE   | FS                              |
      | NID_LRBG | the group of "the border group" |
    # The level changes no sooner than the odometer allows.
    And since "the session" the on-board sends no message 136:
      | M_LEVEL   | level 2                                                  |
      | front end | before the earliest level transition of "the renewed MA" |

    * step 29
    Then after "the border group" the DMI shows:
      | level | 2 |

    * step 30
    # A transition by odometry is reported just before the group is read.
    Then after "the level request" within 300 s the RBC sends message 24 with packet 3, "the national values":
      | M_ACK     | 1      |
      | packet 41 | absent |

    * step 31
    Then the on-board acknowledges "the national values"

    * step 32
    Then after "the report in level 2" the train is running in level 2, mode FS, "the run in level 2"
    And in addition, the DMI shows:
      | planned end | at that of the last MA |
    And after "the run in level 2" for 10 s the train stays in mode FS
    And after "the run in level 2" for 10 s the on-board commands no brake

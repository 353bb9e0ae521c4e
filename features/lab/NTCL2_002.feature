@RFI_ESC_TEST_NTCL2_002
Feature: NTCL2_002 Entry from level NTC into level 2 over a phase 1 junction

  Background: How the bench gets there
    # Footnotes 89 and 96: the lines differ in which groups are switched.
    Given on BOFI, the layout "l2-b-entry-late-switch"
    And not on BOFI, the layout "l2-entry"
    And on BOFI, the train stands 200 m before C
    And not on BOFI, the train stands 300 m before C1
    And the operator sets the route from SJ
    And the operator sets the route from SV3

  Scenario: RFI_ESC_TEST_NTCL2_002
    Given the on-board has no session
    And a log shows these places:
      | SV1 | the reference group of "the border group" |

    * step 1
    Given the driver acknowledges whatever is asked
    When the driver starts a mission in level NTC
    Then the train is in level NTC, mode SN

    * step 2
    When the driver drives on at 80 km/h
    Then the train reads a balise group with packet 42, "the connection group":
      | Q_RBC | establish |

    * step 3
    Then the on-board asks the RBC for a safe connection
    And within 60 s the RBC confirms the safe connection
    And the DMI shows:
      | symbol | radio up |

    * step 4
    Then the on-board sends message 155, "the initiation"

    * step 5
    # Footnote 90
    Then the RBC receives "the initiation"
    And the RBC sends message 32, "the version":
      | M_ACK     | 1  | on TOMI   |
      | M_ACK     | 0  | elsewhere |
      | M_VERSION | 16 |           |

    * step 6, only if "the version" has M_ACK 1
    Then the on-board acknowledges "the version"

    * step 7
    Then the on-board sends message 159 with packet 3, "the session"
    And the RBC receives "the session"

    * step 8
    Then the on-board sends message 129 with packets 0, 11, "the train data":
      | M_MODE   | SN                                  |
      | NID_LRBG | the group of "the connection group" |

    * step 9
    Then the RBC receives "the train data"
    And after "the train data" the trackside shows:
      | train data | accepted |
    And the RBC answers "the train data" with message 8, "the acceptance":
      | M_ACK | 1 |

    * step 10
    Then the on-board acknowledges "the acceptance", "the train data's acknowledgement"

    * step 11
    Then the RBC receives "the train data's acknowledgement"

    * step 12
    Then the train reads balise group A, "the announcement group":
      | packet 41 | present | on RMNA, BOFI |
    And the on-board sends message 136 with packet 0:
      | M_LEVEL  | level NTC               |
      | M_MODE   | SN                      |
      | NID_LRBG | balise group A switched |

    * step 13
    # Footnotes 91 to 94
    Then the RBC sends message 3 with packets 15, 27, 21, 5, "the entry MA":
      | M_ACK                  | 1           |               |
      | packet 41              | absent      | on RMNA, BOFI |
      | packet 41              | present     | elsewhere     |
      | L_ACKLEVELTR           | 200 m       | on TOMI       |
      | M_LEVELTR              | level 2     | on TOMI       |
      | 15.N_ITER              | 1           |               |
      | 15.Q_SECTIONTIMER      | 0           |               |
      | L_ENDSECTION           | > 0         |               |
      | end of authority       | beyond SV1  |               |
      | 15.last Q_SECTIONTIMER | 1           | on RMNA, BOFI |
      | 15.last Q_SECTIONTIMER | 0           | elsewhere     |
      | 15.last T_SECTIONTIMER | 20 s        | on RMNA, BOFI |
      | 5.every Q_NEWCOUNTRY   | 0           |               |
      | 5.every Q_LINKREACTION | no reaction |               |
      | 5.every Q_LOCACC       | 6 m         | on RMNA, BOFI |
      | 5.every Q_LOCACC       | 5 m         | elsewhere     |
    # Footnotes 91 and 92
    And on RMNA, BOFI, "the announcement group" is a telegram with packet 41:
      | L_ACKLEVELTR | 50 m    |
      | M_LEVELTR    | level 2 |

    * step 14
    Then the on-board acknowledges "the entry MA", "the MA's acknowledgement"

    * step 15
    Then after "the MA's acknowledgement" the trackside shows:
      | CCON | active |

    * step 16
    Then after "the MA's acknowledgement" the trackside shows:
      | CMA | active |
      | RMA | absent |
    # Footnote 95: the MA is renewed before its timer runs out.
    And not on TOMI, after "the entry MA" within 20 s the RBC sends message 3 with packet 15

    * step 17
    # Footnote 96
    Then on BOFI, after "the entry MA" the train reads balise group C1, "the next group"
    And not on BOFI, after "the entry MA" the train reads balise group C0, "the next group"
    And the on-board sends message 136 with packet 0, "the next report":
      | M_LEVEL  | level NTC                     |
      | M_MODE   | SN                            |
      | NID_LRBG | the group of "the next group" |

    * step 18
    Then the RBC receives "the next report"

    * step 19
    Then the train reads balise group CC, "the group past the junction"
    And the on-board sends message 136 with packet 0:
      | M_LEVEL  | level NTC                                  |
      | M_MODE   | SN                                         |
      | NID_LRBG | the group of "the group past the junction" |
    And the trackside shows:
      | CCON | inactive |

    * step 20
    Then the train reads a balise group with packet 41, "the border group":
      | D_LEVELTR | 0 m     |
      | M_LEVELTR | level 2 |

    * step 21
    Then the on-board sends message 136 with packet 0, "the report in level 2":
      | M_LEVEL  | level 2                         |
      | M_MODE   | FS                              |
      | NID_LRBG | the group of "the border group" |
      | V_TRAIN  | > 0 km/h                        |
    # The level changes no sooner than the odometer allows.
    And since "the session" the on-board sends no message 136:
      | M_LEVEL   | level 2                                                          |               |
      | front end | before the earliest level transition of "the announcement group" | on RMNA, BOFI |
      | front end | before the earliest level transition of "the entry MA"           | elsewhere     |

    * step 22
    Then after "the border group" the DMI shows:
      | level | 2 |

    * step 23
    Then after "the border group" the train passes start of TC1
    And the trackside shows:
      | CMA | inactive |
      | RMA | present  |

    * step 24
    Then after "the report in level 2" the train is running in level 2, mode FS, "the run in level 2"
    And in addition, the DMI shows:
      | planned end | at that of the last MA |
    And after "the run in level 2" for 10 s the train stays in mode FS
    And after "the run in level 2" for 10 s the on-board commands no brake

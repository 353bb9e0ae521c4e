@RFI_ESC_TEST_NTCL2_003
Feature: NTCL2_003 Entry from level NTC into level 2 on a Baseline 3 line

  Background: How the bench gets there
    Given the layout "l2-entry"
    And the train stands 200 m before C
    And the operator sets the route from SJ
    And the operator sets the route from SV3
    And the driver takes the train into mode SN

  Scenario: RFI_ESC_TEST_NTCL2_003
    Given the train is in level NTC, mode SN
    And the on-board has no session
    And a log shows these places:
      | A   | the reference group of "the entry MA"      | on MOCH, BZTN, ROCAVE, LTCL |
      | A   | the reference group of "the announcement"  | elsewhere                   |
      | SV1 | the level transition of "the announcement" | on TRRI                     |
      | SV1 | the level transition of "the entry MA"     | elsewhere                   |

    * step 1
    # Footnotes 98, 100 and 101
    Given the driver acknowledges whatever is asked
    When the driver drives on at 80 km/h
    Then the train reads a balise group with packet 42, "the connection group":
      | Q_RBC        | establish |                |
      | packet 41    | present   | on LTCL, SRMOD |
      | L_ACKLEVELTR | 200 m     | on LTCL, SRMOD |
      | M_LEVELTR    | level 2   | on LTCL, SRMOD |
    And on LTCL, SRMOD, the DMI shows:
      | announced level | 2 |

    * step 2
    Then the on-board asks the RBC for a safe connection
    And within 60 s the RBC confirms the safe connection
    And the DMI shows:
      | symbol | radio up |

    * step 3
    Then the on-board sends message 155, "the initiation"

    * step 4
    # Footnote 102
    Then the RBC receives "the initiation"
    And the RBC sends message 32, "the version":
      | M_ACK     | 0  | on MOCH, BZTN, ROCAVE |
      | M_ACK     | 1  | elsewhere             |
      | M_VERSION | 33 |                       |

    * step 5, not on MOCH, BZTN, ROCAVE
    Then the on-board acknowledges "the version"

    * step 6
    # Footnote 103
    Then the on-board sends message 159 with packet 2 or 3, "the session":
      | packet 3 | present | for MR1 |
      | packet 2 | present | for R2  |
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
    # Footnote 104: where the connection group announces the level, the report that follows message 159 serves.
    Then not on LTCL, SRMOD, after "the session" the train reads balise group A, "the announcement group"
    And after "the announcement group" the on-board sends message 136 with packet 0, "the report":
      | M_LEVEL  | level NTC                             |                |
      | M_MODE   | SN                                    |                |
      | NID_LRBG | the group of "the connection group"   | on LTCL, SRMOD |
      | NID_LRBG | the group of "the announcement group" | elsewhere      |

    * step 13, not on MOCH, BZTN, ROCAVE, LTCL
    Then the RBC receives "the report"
    And the RBC sends message 24 with packet 41, "the announcement":
      | M_ACK        | 1       |
      | L_ACKLEVELTR | 200 m   |
      | M_LEVELTR    | level 2 |

    * step 14, not on MOCH, BZTN, ROCAVE, LTCL
    Then the on-board acknowledges "the announcement", "the announcement's acknowledgement"

    * step 15, not on MOCH, BZTN, ROCAVE, LTCL
    Then the RBC receives "the announcement's acknowledgement"

    * step 16
    # Footnote 106: where packets 3, 57 and 58 travel.
    Then on NOPD, PVVOG, SRMOD, after "the session" the RBC sends message 24 with packets 3, 57, 58
    And on MOCH, BZTN, ROCAVE, after "the train data" the RBC sends message 24 with packet 58
    And on LTCL, after "the train data" the RBC sends message 24 with packets 3, 57, 58
    And on TRRI, after "the train data" the RBC sends message 24 with packets 57, 58
    And on TRRI, after "the train data" the RBC sends message 24 with packet 3
    And after "the report" and "the train data" the RBC sends message 3 with packets 15, 27, 21, 5, "the entry MA":
      | M_ACK                  | 1           |                       |
      | packet 41              | absent      | on TRRI               |
      | packet 41              | present     | elsewhere             |
      | L_ACKLEVELTR           | 200 m       | not on TRRI           |
      | M_LEVELTR              | level 2     | not on TRRI           |
      | L_ENDSECTION           | > 0         |                       |
      | end of authority       | beyond SV1  |                       |
      | 5.every Q_NEWCOUNTRY   | 0           |                       |
      | 5.every Q_LINKREACTION | no reaction |                       |
      | 5.every Q_LOCACC       | 5 m         |                       |
      | packet 3               | present     | not on LTCL, TRRI     |
      | packet 57              | present     | on MOCH, BZTN, ROCAVE |
      | packet 58              | present     | on MOCH, BZTN, ROCAVE |

    * step 17
    Then the on-board acknowledges "the entry MA"

    * step 18
    # Footnotes 107 and 108
    Then the train reads a balise group with packet 3, "the border group":
      | packet 46      | present | on NOPD, PVVOG, MOCH, BZTN     |
      | packet 41      | present | not on NOPD, PVVOG, MOCH, BZTN |
      | some M_LEVELTR | level 2 |                                |

    * step 19
    Then the on-board sends message 136 with packet 0, "the report in level 2":
      | M_LEVEL  | level 2                         |
      | M_MODE   | FS                              |
      | NID_LRBG | the group of "the border group" |
      | V_TRAIN  | > 0 km/h                        |
    # The level changes no sooner than the odometer allows.
    And since "the session" the on-board sends no message 136:
      | M_LEVEL   | level 2                                                    |           |
      | front end | before the earliest level transition of "the announcement" | on TRRI   |
      | front end | before the earliest level transition of "the entry MA"     | elsewhere |

    * step 20
    # Packet 46 leaves the change to the odometer (Subset-026 4.8.3, exception 11), so it may come late.
    Then after "the report in level 2" the DMI shows:
      | level | 2 |

    * step 21
    Then after "the report in level 2" the train is running in level 2, mode FS, "the run in level 2"
    And in addition, the DMI shows:
      | planned end | at that of the last MA |
    And after "the run in level 2" for 10 s the train stays in mode FS
    And after "the run in level 2" for 10 s the on-board commands no brake

@RFI_ESC_TEST_LINEA_NTCL2_001
Feature: LINEA_NTCL2_001 A run from level NTC into level 2

  Background: How the bench gets there
    Given the layout "l2-entry"
    And the train stands 200 m before C
    And the operator sets the route from SJ
    And the operator sets the route from SV3

  Scenario: RFI_ESC_TEST_LINEA_NTCL2_001
    Given the on-board has no session
    And a log shows these places:
      | SV1 | the reference group of "the border group" |

    * step 1
    Given the driver acknowledges whatever is asked
    When the driver starts a mission in level NTC
    Then the train is in level NTC, mode SN

    * step 2
    # Footnotes 184 and 185
    When the driver drives on at 80 km/h
    Then the train reads a balise group with packet 42, "the connection group":
      | Q_RBC        | establish |                |
      | packet 41    | present   | on LTCL, SRMOD |
      | L_ACKLEVELTR | 200 m     | on LTCL, SRMOD |
      | M_LEVELTR    | level 2   | on LTCL, SRMOD |
    And on LTCL, SRMOD, the DMI shows:
      | announced level | 2 |

    * step 3
    Then the on-board asks the RBC for a safe connection
    And within 60 s the RBC confirms the safe connection
    And the DMI shows:
      | symbol | radio up |

    * step 4
    Then the on-board sends message 155, "the initiation"

    * step 5
    Then the RBC receives "the initiation"
    # Footnote 187 says 32 for the high-speed lines; the row itself says 16.
    And the RBC sends message 32, "the version":
      | M_ACK     | 0  | on RMNA, BOFI, MOCH, BZTN, ROCAVE   |
      | M_ACK     | 1  | elsewhere                           |
      | M_VERSION | 16 | on RMNA, BOFI, MIBO, TOMI, TRBR, DD |
      | M_VERSION | 33 | elsewhere                           |

    * step 6, only if "the version" has M_ACK 1
    Then the on-board acknowledges "the version"

    * step 7
    # Footnote 188
    Then the on-board sends message 159 with packet 2 or 3, "the session":
      | packet 3 | present | for MR1                                         |
      | packet 3 | present | on RMNA, BOFI, MIBO, TOMI, TRBR, DD             |
      | packet 2 | present | not on RMNA, BOFI, MIBO, TOMI, TRBR, DD, for R2 |
    And the RBC receives "the session"

    * step 8
    Then the on-board sends message 129 with packets 0, 11, "the train data":
      | M_MODE | SN |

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
    # Footnote 189: where the connection group announces the level, the report that follows message 159 serves.
    Then not on LTCL, SRMOD, after "the session" the train reads balise group A, "the announcement group":
      | packet 41 | present | on RMNA, BOFI, MIBO |
    And after "the announcement group" the on-board sends message 136 with packet 0, "the report":
      | M_LEVEL  | level NTC                             |                |
      | M_MODE   | SN                                    |                |
      | NID_LRBG | the group of "the connection group"   | on LTCL, SRMOD |
      | NID_LRBG | the group of "the announcement group" | elsewhere      |

    * step 13
    # Footnote 190
    Then on TRRI, the RBC sends message 24 with packet 41, "the announcement":
      | M_ACK     | 1       |
      | M_LEVELTR | level 2 |
    And after "the report" and "the train data" the RBC sends message 3 with packets 15, 27, 21, 5, "the entry MA":
      | M_ACK            | 1          |                               |
      | L_ENDSECTION     | > 0        |                               |
      | end of authority | beyond SV1 |                               |
      | M_LEVELTR        | level 2    | not on RMNA, BOFI, MIBO, TRRI |
    # Footnotes 88 and 91 of the lab tests: these lines announce the level by balise.
    And on RMNA, BOFI, MIBO, "the announcement group" is a telegram with packet 41:
      | M_LEVELTR | level 2 |

    * step 14
    Then the on-board acknowledges "the entry MA", "the MA's acknowledgement"

    * step 15
    Then the RBC receives "the MA's acknowledgement"

    * step 16
    Then the train reads a balise group with packet 41 or 46, "the border group":
      | some M_LEVELTR | level 2            |
      | D_LEVELTR      | now or 0 m if sent |

    * step 17
    Then the on-board sends message 136 with packet 0, "the report in level 2":
      | M_LEVEL  | level 2                         |
      | M_MODE   | FS                              |
      | NID_LRBG | the group of "the border group" |
      | V_TRAIN  | > 0 km/h                        |
    # The level changes no sooner than the odometer allows.
    And since "the session" the on-board sends no message 136:
      | M_LEVEL   | level 2                                                          |                     |
      | front end | before the earliest level transition of "the announcement group" | on RMNA, BOFI, MIBO |
      | front end | before the earliest level transition of "the announcement"       | on TRRI             |
      | front end | before the earliest level transition of "the entry MA"           | elsewhere           |

    * step 18, not on NOPD, PVVOG
    # The driver may acknowledge before the border or just after it.
    Then after "the entry MA" within 1200 s the DMI shows:
      | request | level 2 |
    When after "the entry MA" the driver acknowledges level 2, "the driver's acknowledgement"
    Then after "the report in level 2" and "the driver's acknowledgement" the DMI shows:
      | level      | 2       |             |
      | no request | level 2 | in addition |

    * step 19
    Then after "the report in level 2" the train is running in level 2, mode FS, "the run in level 2"
    And in addition, the DMI shows:
      | planned end | at that of the last MA |
    And after "the run in level 2" for 10 s the train stays in mode FS
    And after "the run in level 2" for 10 s the on-board commands no brake

    * step 20
    When the driver drives at 80 km/h to 200 m before SV4
    Then the train comes to a stand
    And in addition, since "the run in level 2" the train stays in mode FS

    * step 20bis
    When the driver closes the desk
    Then the on-board sends message 150
    And the RBC sends message 24 with packet 42:
      | Q_RBC | terminate |
    And the on-board sends message 156
    And the RBC sends message 39

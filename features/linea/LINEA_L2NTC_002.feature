@RFI_ESC_TEST_LINEA_L2NTC_002
Feature: LINEA_L2NTC_002 A run from level 2 into level NTC

  Background: How the bench gets there
    Given the layout "l2-exit"
    And the train stands 300 m before SV1
    # The train has arrived in the station before, so that the RBC can place it at once.
    And the driver takes the train into mode SR
    And the driver drives at 25 km/h to 150 m before SV1
    And the train passes 200 m before SV1
    And the train comes to a stand
    And the driver closes the desk
    And the on-board has no session
    And 10 s pass
    And the operator sets the route from SV1

  Scenario: RFI_ESC_TEST_LINEA_L2NTC_002
    Given the on-board has no session

    * step 1
    Given the driver acknowledges whatever is asked
    When the driver begins a start of mission in level 2, "the start of mission"
    Then the on-board sends message 157, "the first report"
    And after "the start of mission" the DMI shows:
      | symbol | radio up |
    And after "the first report" within 600 s the trackside shows:
      | train | shown |

    * step 2
    When the driver takes the train into mode FS
    # Footnote 192
    Then on RMNA, BOFI, MIBO, after "the first report" within 1200 s the RBC sends message 34
    And on RMNA, BOFI, MIBO, within 1200 s the on-board sends message 149
    And after "the first report" within 1200 s the RBC sends message 3, "the first MA"
    And within 1200 s the on-board sends message 136 with packet 0, "the report in FS":
      | M_MODE | FS |
    And the trackside shows:
      | train mode | FS |
    And the DMI shows:
      | mode              | FS  |
      | planned end speed | any |

    * step 3
    When the driver drives on at 80 km/h
    # Footnote 195
    Then on PVVOG, SRMOD, after "the first report" within 1200 s the RBC sends message 3 with packet 15, which may be "the first MA":
      | end of authority | at SV3 |
      | packet 41        | absent |
    And on PVVOG, SRMOD, TRRI, after "the first report" within 1200 s the RBC sends message 24 with packet 41, "the announcement":
      | M_ACK        | 1         | on TRRI |
      | L_ACKLEVELTR | 200 m     |         |
      | M_LEVELTR    | level NTC |         |
    # Footnote 193. By footnote 38 of the lab test, MIBO's RBC asks for no acknowledgement.
    And after "the first report" within 1200 s the RBC sends message 3 with packets 15, 27, 21, 5, which may be "the first MA", "the exit MA":
      | M_ACK           | 1                                                  | not on MIBO             |
      | L_ACKLEVELTR    | 50 m                                               | on RMNA, BOFI           |
      | L_ACKLEVELTR    | 200 m                                              | not on RMNA, BOFI, TRRI |
      | M_LEVELTR       | level NTC                                          | not on TRRI             |
      | Q_DANGERPOINT   | 0                                                  |                         |
      | V_EMA           | > 0 km/h                                           |                         |
      | reference group | before 2 m beyond the front end of the last report |                         |

    * step 4, only if "the exit MA" has M_ACK 1
    Then the on-board acknowledges "the exit MA", "the acknowledgement"

    * step 5
    Then after "the exit MA" and "the report in FS" the DMI shows:
      | planned end       | at that of "the exit MA"   |
      | planned end speed | the V_EMA of "the exit MA" |

    * step 6, only if "the exit MA" has M_ACK 1
    Then the RBC receives "the acknowledgement"

    * step 7
    Then after "the exit MA" the trackside shows:
      | MA | at that of "the exit MA" |

    * step 8
    Given the driver acknowledges only what the steps say
    When the driver drives on at 80 km/h

    * step 9
    Then the DMI shows, "the level request":
      | level   | 2         |
      | request | level NTC |
    # The request counts from the max safe front end, so it comes somewhat before the distance of L_ACKLEVELTR.
    And after "the level request" within 1 s the DMI shows:
      | front end | between 150 m before the level transition of "the exit MA" and 20 m before the level transition of "the exit MA"            | on RMNA, BOFI |
      | front end | between 300 m before the level transition of "the announcement" and 170 m before the level transition of "the announcement" | on TRRI       |
      | front end | between 300 m before the level transition of "the exit MA" and 170 m before the level transition of "the exit MA"           | elsewhere     |
    When the driver acknowledges level NTC
    Then after "the level request" the train reads a balise group with packet 41 or 46, "the border group":
      | some M_LEVELTR | level NTC          |
      | D_LEVELTR      | now or 0 m if sent |
    # Footnotes 197, 51 and 53: on four lines the level may change by odometry, and the session ends on that report.
    And after "the level request" within 300 s the on-board sends message 136 with packet 0, "the report in level NTC":
      | M_LEVEL  | level NTC                       |                                 |
      | M_MODE   | SN                              |                                 |
      | NID_LRBG | the group of "the border group" | not on MOCH, BZTN, ROCAVE, LTCL |
    And on MOCH, BZTN, NOPD, PVVOG, SRMOD, "the exit MA" has:
      | end of authority | at the reference group of "the border group"                                                                | on MOCH   |
      | end of authority | between the reference group of "the border group" and 43 m beyond the reference group of "the border group" | on BZTN   |
      | end of authority | at 31 m beyond the reference group of "the border group"                                                    | elsewhere |
    # The level changes at the border, and no sooner.
    And since "the exit MA" the on-board sends no message 136:
      | M_LEVEL   | level NTC                                                    |
      | front end | before 20 m before the reference group of "the border group" |

    * step 10
    Then after "the border group" the DMI shows, "the national mode":
      | level | NTC |
      | mode  | SN  |

    * step 11
    Then after "the border group" the train's rear passes the reference group of "the border group"
    # Footnotes 199 and 53: on the other lines the session is over by now.
    And not on MOCH, BZTN, ROCAVE, LTCL, after "the report in level NTC" within 300 s the on-board sends message 136 with packet 0, "the report from outside":
      | M_LEVEL           | level NTC                                                                                        |
      | M_MODE            | SN                                                                                               |
      | min safe rear end | at the reference group of "the border group" or beyond the reference group of "the border group" |

    * step 12
    # Footnotes 198 and 199
    Then not on MOCH, BZTN, ROCAVE, LTCL, the RBC receives "the report from outside"
    And not on MOCH, BZTN, ROCAVE, LTCL, the RBC sends message 24 with packet 42:
      | M_ACK | 1         | on RMNA, BOFI, MIBO |
      | M_ACK | 0         | elsewhere           |
      | Q_RBC | terminate |                     |
    And on MOCH, BZTN, ROCAVE, LTCL, after "the level request" within 300 s the RBC sends message 24 with packet 42:
      | M_ACK | 0         | on LTCL   |
      | M_ACK | 1         | elsewhere |
      | Q_RBC | terminate |           |
    And the on-board sends message 156
    And the RBC sends message 39

    * step 13
    When the driver drives at 80 km/h to 1000 m beyond SV3
    Then the train comes to a stand
    And in addition, since "the national mode" the train stays in mode SN

    * step 14
    When the driver closes the desk
    Then in addition, the DMI shows:
      | mode | SB or none |

@RFI_ESC_TEST_L2NTC_001
Feature: L2NTC_001 Exit from level 2 into level NTC: announced with the MA, called off, and announced again

  Background: How the bench gets there
    Given on ROCAVE, the layout "l2-b-exit-crossing"
    And not on ROCAVE, the layout "l2-exit"
    And the train stands 300 m before SV1
    And the operator sets the route from SV1
    And not on ROCAVE, the operator closes signal SV2
    And the driver takes the train into mode FS
    And the driver drives at 80 km/h to 150 m before SV2
    And the train passes 250 m before SV2
    And the train comes to a stand

  Scenario: RFI_ESC_TEST_L2NTC_001
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the first MA"

    * step 1
    When not on ROCAVE, the operator opens signal SV2
    And on ROCAVE, the operator sets the route from SV2

    * step 2, only on TOMI, TRBR, DD
    # Footnote 36
    Then the on-board sends message 132

    * step 3, not on ROCAVE
    # Footnotes 38 and 39
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 41, "the exit MA":
      | M_ACK            | 0                                                  | on MIBO       |
      | M_ACK            | 1                                                  | elsewhere     |
      | L_ACKLEVELTR     | 50 m                                               | on RMNA, BOFI |
      | L_ACKLEVELTR     | 200 m                                              | elsewhere     |
      | M_LEVELTR        | level NTC                                          |               |
      | Q_DANGERPOINT    | 0                                                  |               |
      | V_EMA            | > 0 km/h                                           |               |
      | packet 80        | absent                                             |               |
      | end of authority | beyond that of "the first MA"                      |               |
      | reference group  | before 2 m beyond the front end of the last report |               |

    * step 3bis1, only on ROCAVE
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 3, 88, "the MA to the crossing":
      | end of authority | at SVL and beyond that of "the first MA" |
      | NID_LX           | any                                      |
      | Q_LXSTATUS       | not protected                            |
      | V_LX             | 5 km/h                                   |
      | Q_STOPLX         | 1                                        |
      | L_STOPLX         | 100 m                                    |

    * step 3bis2, only on ROCAVE
    # The symbol comes once the crossing is the target (Subset-026 5.16.1.4).
    When in addition, the driver drives on at 60 km/h
    Then the DMI shows:
      | symbol | crossing not protected |

    * step 3bis3, only on ROCAVE
    When the driver drives at 60 km/h to 150 m before SVL
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 41, 88, "the exit MA":
      | M_ACK            | 1                                       |
      | L_ACKLEVELTR     | 200 m                                   |
      | M_LEVELTR        | level NTC                               |
      | Q_DANGERPOINT    | 0                                       |
      | V_EMA            | > 0 km/h                                |
      | packet 80        | absent                                  |
      | end of authority | beyond that of "the MA to the crossing" |
      | NID_LX           | as in "the MA to the crossing"          |
      | Q_LXSTATUS       | protected                               |

    * step 3bis4, only on ROCAVE
    Then the DMI shows:
      | no symbol | crossing not protected |

    * step 4, not on MIBO
    Then the on-board acknowledges "the exit MA", "the first acknowledgement"

    * step 5
    Then after "the exit MA" the DMI shows:
      | planned end       | at that of "the exit MA"   |
      | planned end speed | the V_EMA of "the exit MA" |

    * step 6, not on MIBO
    Then the RBC receives "the first acknowledgement"

    * step 7
    Then after "the exit MA" the trackside shows:
      | MA | at that of "the exit MA" |

    * step 8, not on ROCAVE
    When the operator closes signal SV2, "the closing"

    * step 8bis, only on ROCAVE
    When the operator fails crossing LX1

    * step 9, not on ROCAVE
    # Footnote 43
    Then on MOCH, BZTN, the RBC sends message 24 with packet 41:
      | L_ACKLEVELTR | 0 m     |
      | D_LEVELTR    | now     |
      | M_LEVELTR    | level 2 |
    And after "the closing" the RBC sends message 3 with packets 15, 27, 21, 5, "the short MA":
      | M_ACK            | 0                                                  | on MIBO               |
      | M_ACK            | 1                                                  | elsewhere             |
      | end of authority | at that of "the first MA"                          |                       |
      | V_EMA            | 0 km/h                                             |                       |
      | packet 80        | absent                                             |                       |
      | packet 41        | absent                                             | not on TOMI, TRBR, DD |
      | L_ACKLEVELTR     | 200 m                                              | on TOMI, TRBR, DD     |
      | D_LEVELTR        | now                                                | on TOMI, TRBR, DD     |
      | M_LEVELTR        | level 2                                            | on TOMI, TRBR, DD     |
      | reference group  | before 2 m beyond the front end of the last report |                       |

    * step 9bis, only on ROCAVE
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 41, 88, "the short MA":
      | end of authority | at that of "the MA to the crossing"                |
      | V_EMA            | 0 km/h                                             |
      | L_ACKLEVELTR     | 200 m                                              |
      | D_LEVELTR        | now                                                |
      | M_LEVELTR        | level 2                                            |
      | NID_LX           | any                                                |
      | Q_LXSTATUS       | not protected                                      |
      | V_LX             | 5 km/h                                             |
      | Q_STOPLX         | 1                                                  |
      | L_STOPLX         | 100 m                                              |
      | reference group  | before 2 m beyond the front end of the last report |

    * step 10, not on MIBO
    Then the on-board acknowledges "the short MA"

    * step 11
    Then after "the short MA" the trackside shows:
      | MA | at that of "the short MA" |
    And in addition, after "the short MA" the DMI shows:
      | mode              | FS                        |                                       |
      | planned end       | at that of "the short MA" |                                       |
      | planned end speed | 0 km/h                    |                                       |
      | announced level   | none                      | on TOMI, TRBR, DD, MOCH, BZTN, ROCAVE |

    * step 12, not on ROCAVE
    When the operator closes signal SV3
    And the operator opens signal SV2

    * step 12bis, only on ROCAVE
    When the operator closes signal SV3
    And the operator repairs crossing LX1

    * step 13, only on TOMI, TRBR, DD
    # Footnote 44
    Then the on-board sends message 132

    * step 14, not on ROCAVE
    # Footnotes 45 to 47
    Then the RBC sends message 3 with packets 15, 27, 21, 5, "the MA to the border":
      | M_ACK            | 0                                                  | on MIBO                         |
      | M_ACK            | 1                                                  | elsewhere                       |
      | end of authority | at SV3 and beyond that of "the short MA"           |                                 |
      | V_EMA            | 0 km/h                                             |                                 |
      | Q_DANGERPOINT    | 0                                                  | on RMNA, MOCH, BZTN             |
      | D_DP             | > 0                                                | not on RMNA, MOCH, BZTN         |
      | V_RELEASEDP      | calculated on board                                | not on RMNA, MOCH, BZTN         |
      | Q_OVERLAP        | 0                                                  |                                 |
      | packet 80        | absent                                             |                                 |
      | packet 41        | present                                            | on RMNA, BOFI, MIBO, MOCH, BZTN |
      | packet 41        | absent                                             | elsewhere                       |
      | L_ACKLEVELTR     | 50 m                                               | on RMNA, BOFI                   |
      | L_ACKLEVELTR     | 200 m                                              | on MIBO, MOCH, BZTN             |
      | M_LEVELTR        | level NTC                                          | on RMNA, BOFI, MIBO, MOCH, BZTN |
      | reference group  | before 2 m beyond the front end of the last report |                                 |

    * step 14bis, only on ROCAVE
    # The row has no danger point; footnote 45 puts one on the first joint.
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 88, 41, "the MA to the border":
      | M_ACK            | 1                                                  |
      | L_ACKLEVELTR     | 200 m                                              |
      | M_LEVELTR        | level NTC                                          |
      | end of authority | at SV3 and beyond that of "the short MA"           |
      | V_EMA            | 0 km/h                                             |
      | D_DP             | distance from SV3 to start of TC3 if sent          |
      | Q_OVERLAP        | 0                                                  |
      | packet 80        | absent                                             |
      | NID_LX           | as in "the MA to the crossing"                     |
      | Q_LXSTATUS       | protected                                          |
      | reference group  | before 2 m beyond the front end of the last report |

    * step 15, not on MIBO
    Then the on-board acknowledges "the MA to the border", "the second acknowledgement"

    * step 16, not on MIBO
    Then the RBC receives "the second acknowledgement"

    * step 17
    Then after "the MA to the border" the trackside shows:
      | MA | at that of "the MA to the border" |
    And in addition, after "the MA to the border" the DMI shows:
      | mode              | FS                                |
      | planned end       | at that of "the MA to the border" |
      | planned end speed | 0 km/h                            |

    * step 18
    When the operator opens signal SV3

    * step 19, only on TOMI, TRBR, DD
    # Footnote 49
    Then the on-board sends message 132

    * step 20
    # Footnote 50
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 41, "the second exit MA":
      | M_ACK           | 0                                                  | on MIBO       |
      | M_ACK           | 1                                                  | elsewhere     |
      | L_ACKLEVELTR    | 50 m                                               | on RMNA, BOFI |
      | L_ACKLEVELTR    | 200 m                                              | elsewhere     |
      | M_LEVELTR       | level NTC                                          |               |
      | Q_DANGERPOINT   | 0                                                  |               |
      | V_EMA           | > 0 km/h                                           |               |
      | packet 80       | absent                                             |               |
      | reference group | before 2 m beyond the front end of the last report |               |

    * step 21, not on MIBO
    Then the on-board acknowledges "the second exit MA", "the third acknowledgement"

    * step 22
    Then after "the second exit MA" the DMI shows:
      | planned end       | at that of "the second exit MA"   |
      | planned end speed | the V_EMA of "the second exit MA" |

    * step 23, not on MIBO
    Then the RBC receives "the third acknowledgement"

    * step 24
    Then after "the second exit MA" the trackside shows:
      | MA | at that of "the second exit MA" |

    * step 25
    When the driver drives on at 60 km/h

    * step 26
    Then the DMI shows, "the level request":
      | level   | 2         |
      | request | level NTC |
    # The request counts from the max safe front end, so it comes somewhat before the distance of L_ACKLEVELTR.
    And after "the level request" within 1 s the DMI shows:
      | front end | between 150 m before the level transition of "the second exit MA" and 20 m before the level transition of "the second exit MA"  | on RMNA, BOFI |
      | front end | between 300 m before the level transition of "the second exit MA" and 170 m before the level transition of "the second exit MA" | elsewhere     |
    When the driver acknowledges level NTC
    Then after "the level request" the train reads a balise group with packet 41 or 46, "the border group":
      | some M_LEVELTR | level NTC          |
      | D_LEVELTR      | now or 0 m if sent |
    # Footnotes 51 and 53: on four lines the level may change by odometry, and the session ends on that report.
    And after "the level request" within 300 s the on-board sends message 136 with packet 0, "the report in level NTC":
      | M_LEVEL  | level NTC                       |                                 |
      | M_MODE   | SN                              |                                 |
      | NID_LRBG | the group of "the border group" | not on MOCH, BZTN, ROCAVE, LTCL |
    And on MOCH, BZTN, ROCAVE, "the second exit MA" has:
      | end of authority | at the reference group of "the border group"                                                                | on MOCH   |
      | end of authority | between the reference group of "the border group" and 43 m beyond the reference group of "the border group" | elsewhere |
    # The level changes at the border, and no sooner.
    And since "the second exit MA" the on-board sends no message 136:
      | M_LEVEL   | level NTC                                                    |
      | front end | before 20 m before the reference group of "the border group" |

    * step 27
    Then after "the border group" the DMI shows:
      | level | NTC |
      | mode  | SN  |

    * step 28
    Then after "the border group" the train's rear passes the reference group of "the border group"
    # Footnote 53: on the other lines the session is over by now.
    And not on MOCH, BZTN, ROCAVE, LTCL, after "the report in level NTC" within 300 s the on-board sends message 136 with packet 0, "the report from outside":
      | M_LEVEL           | level NTC                                                                                        |
      | M_MODE            | SN                                                                                               |
      | min safe rear end | at the reference group of "the border group" or beyond the reference group of "the border group" |

    * step 29
    # Footnotes 52 and 53
    Then not on MOCH, BZTN, ROCAVE, LTCL, the RBC receives "the report from outside"
    And not on MOCH, BZTN, ROCAVE, LTCL, the RBC sends message 24 with packet 42:
      | M_ACK | 0         | on DD, TOMI, TRBR |
      | M_ACK | 1         | elsewhere         |
      | Q_RBC | terminate |                   |
    And on MOCH, BZTN, ROCAVE, LTCL, after "the level request" within 300 s the RBC sends message 24 with packet 42:
      | M_ACK | 0         | on LTCL   |
      | M_ACK | 1         | elsewhere |
      | Q_RBC | terminate |           |

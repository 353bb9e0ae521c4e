@RFI_ESC_TEST_L2NTC_002
Feature: L2NTC_002 Exit from level 2 into level NTC: announced by a general message, called off, and announced again

  Background: How the bench gets there
    Given the layout "l2-exit"
    And the train stands 300 m before SV1
    And the operator sets the route from SV1
    And the operator closes signal SV2
    And the driver takes the train into mode FS
    And the driver drives at 80 km/h to 150 m before SV2
    And the train passes 250 m before SV2
    And the train comes to a stand

  Scenario: RFI_ESC_TEST_L2NTC_002
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the first MA"

    * step 1
    When the operator opens signal SV2

    * step 2
    Then the on-board sends message 132, "the request"

    * step 3
    Then the RBC sends message 24 with packet 41, "the announcement":
      | M_ACK        | 1         |
      | L_ACKLEVELTR | 200 m     |
      | M_LEVELTR    | level NTC |

    * step 4
    Then the on-board acknowledges "the announcement"

    * step 5
    # Footnote 55
    Then on PVVOG, SRMOD, after "the request" the RBC sends message 3 with packet 15:
      | end of authority | at SV3 and beyond that of "the first MA" |
      | packet 41        | absent                                   |
    And after "the request" the RBC sends message 3 with packets 15, 27, 21, 5, "the exit MA":
      | M_ACK            | 1                                                  |             |
      | packet 41        | absent                                             | on TRRI     |
      | packet 41        | present                                            | elsewhere   |
      | L_ACKLEVELTR     | 200 m                                              | not on TRRI |
      | M_LEVELTR        | level NTC                                          | not on TRRI |
      | Q_DANGERPOINT    | 0                                                  |             |
      | V_EMA            | > 0 km/h                                           |             |
      | packet 80        | absent                                             |             |
      | end of authority | beyond that of "the first MA"                      |             |
      | reference group  | before 2 m beyond the front end of the last report |             |

    * step 6
    Then the on-board acknowledges "the exit MA", "the first acknowledgement"

    * step 7
    Then after "the exit MA" the DMI shows:
      | planned end       | at that of "the exit MA"   |
      | planned end speed | the V_EMA of "the exit MA" |

    * step 8
    Then the RBC receives "the first acknowledgement"

    * step 9
    Then after "the exit MA" the trackside shows:
      | MA | at that of "the exit MA" |

    * step 10
    When the operator closes signal SV2, "the closing"

    * step 11
    Then the RBC sends message 3 with packets 15, 27, 21, 5, "the short MA":
      | M_ACK            | 1                                                  |
      | end of authority | at that of "the first MA"                          |
      | V_EMA            | 0 km/h                                             |
      | packet 80        | absent                                             |
      | reference group  | before 2 m beyond the front end of the last report |

    * step 12
    Then the on-board acknowledges "the short MA"

    * step 13
    Then after "the short MA" the trackside shows:
      | MA | at that of "the short MA" |
    And in addition, after "the short MA" the DMI shows:
      | mode              | FS                        |
      | planned end       | at that of "the short MA" |
      | planned end speed | 0 km/h                    |

    * step 14
    # Footnote 57
    Then after "the closing" the RBC sends message 24 with packet 41, "the cancellation":
      | M_ACK             | 1          |          |
      | L_ACKLEVELTR      | 200 m      |          |
      | M_LEVELTR         | level 2    |          |
      | D_LEVELTR         | now or 0 m |          |
      | 41.N_ITER         | 1          | on PVVOG |
      | 41.last M_LEVELTR | level NTC  | on PVVOG |

    * step 15
    Then the on-board acknowledges "the cancellation"

    * step 16
    When the operator closes signal SV3
    And the operator opens signal SV2

    * step 17
    Then the on-board sends message 132

    * step 18
    # Footnote 58
    Then the RBC sends message 3 with packets 15, 27, 21, 5, "the MA to the border":
      | M_ACK            | 1                                                  |             |
      | end of authority | at SV3 and beyond that of "the short MA"           |             |
      | V_EMA            | 0 km/h                                             |             |
      | Q_DANGERPOINT    | 1                                                  | not on TRRI |
      | D_DP             | > 0 if sent                                        |             |
      | V_RELEASEDP      | calculated on board if sent                        |             |
      | Q_OVERLAP        | 0                                                  |             |
      | packet 80        | absent                                             |             |
      | reference group  | before 2 m beyond the front end of the last report |             |

    * step 19
    Then the on-board acknowledges "the MA to the border", "the second acknowledgement"

    * step 20
    Then the RBC receives "the second acknowledgement"

    * step 21
    Then after "the MA to the border" the trackside shows:
      | MA | at that of "the MA to the border" |
    And in addition, after "the MA to the border" the DMI shows:
      | mode              | FS                                |
      | planned end       | at that of "the MA to the border" |
      | planned end speed | 0 km/h                            |
      | level             | 2                                 |
      | announced level   | none                              |

    * step 22
    When the operator opens signal SV3, "the opening"
    Then within 35 s the RBC sends message 24 with packet 41, "the second announcement":
      | M_ACK        | 1         |
      | L_ACKLEVELTR | 200 m     |
      | M_LEVELTR    | level NTC |

    * step 23
    Then the on-board acknowledges "the second announcement"

    * step 24
    # Footnote 59
    Then after "the opening" within 35 s the RBC sends message 3 with packets 15, 27, 21, 5, "the second exit MA":
      | M_ACK           | 1                                                  |             |
      | packet 41       | absent                                             | on TRRI     |
      | packet 41       | present                                            | elsewhere   |
      | L_ACKLEVELTR    | 200 m                                              | not on TRRI |
      | M_LEVELTR       | level NTC                                          | not on TRRI |
      | Q_DANGERPOINT   | 0                                                  |             |
      | V_EMA           | > 0 km/h                                           |             |
      | packet 80       | absent                                             |             |
      | reference group | before 2 m beyond the front end of the last report |             |

    * step 25
    Then the on-board acknowledges "the second exit MA", "the third acknowledgement"
    And after "the second exit MA" the DMI shows:
      | planned end       | at that of "the second exit MA"   |
      | planned end speed | the V_EMA of "the second exit MA" |

    * step 26
    Then the RBC receives "the third acknowledgement"

    * step 27
    Then after "the second exit MA" the trackside shows:
      | MA | at that of "the second exit MA" |

    * step 28
    When the driver drives on at 60 km/h

    * step 29
    Then the DMI shows, "the level request":
      | level   | 2         |
      | request | level NTC |
    # The request counts from the max safe front end, so it comes somewhat before the distance of L_ACKLEVELTR.
    And after "the level request" within 1 s the DMI shows:
      | front end | between 300 m before the level transition of "the second announcement" and 170 m before the level transition of "the second announcement" |
    When the driver acknowledges level NTC
    Then after "the level request" the train reads a balise group with packet 41 or 46, "the border group":
      | some M_LEVELTR | level NTC          |
      | D_LEVELTR      | now or 0 m if sent |
    And the on-board sends message 136 with packet 0:
      | M_LEVEL  | level NTC                       |
      | M_MODE   | SN                              |
      | NID_LRBG | the group of "the border group" |
    # The level changes at the border, and no sooner.
    And since "the second exit MA" the on-board sends no message 136:
      | M_LEVEL   | level NTC                                                    |
      | front end | before 20 m before the reference group of "the border group" |

    * step 30
    Then after "the border group" the DMI shows:
      | level | NTC |
      | mode  | SN  |

    * step 31
    Then within 300 s the on-board sends message 136 with packet 0, "the report from outside":
      | M_LEVEL           | level NTC                                                                                        |
      | M_MODE            | SN                                                                                               |
      | min safe rear end | at the reference group of "the border group" or beyond the reference group of "the border group" |

    * step 32
    Then the RBC receives "the report from outside"
    And the RBC sends message 24 with packet 42:
      | M_ACK | 0         |
      | Q_RBC | terminate |

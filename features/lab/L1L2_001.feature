@RFI_ESC_TEST_L1L2_001
Feature: L1L2_001 From level 1 LS into level 2

  Background: How the bench gets there
    Given the layout "l1-to-l2"
    And the train stands 100 m before S1

  Scenario: RFI_ESC_TEST_L1L2_001
    Given the on-board has no session

    * step 1
    When the operator sets the route from S1

    * step 2
    When the driver starts a mission in level 1
    Then the DMI shows:
      | level   | 1       |
      | mode    | SB      |
      | request | mode SR |

    * step 3
    When the driver acknowledges mode SR
    Then the DMI shows:
      | mode       | SR      |
      | no request | mode SR |

    * step 4
    When the driver drives on at 25 km/h
    Then the train reads a balise group with packets 3, 5, 12, 21, 27, 46, 70, 80, 180, 181, "the signal":
      | V_MAIN           | > 0 km/h |
      | M_MAMODE         | LS       |
      | end of authority | at SV2   |
      | V_EMA            | 600 km/h |
    And the DMI shows:
      | mode    | LS      |
      | request | mode LS |

    * step 5
    When the driver acknowledges mode LS
    Then the DMI shows:
      | mode       | LS      |
      | no request | mode LS |

    * step 6
    Then after "the signal" the train reads a balise group with packet 42, "group C":
      | Q_RBC | 1 |
    And the on-board asks the RBC for a safe connection

    * step 7
    Then within 60 s the RBC confirms the safe connection, "the connection"
    And the DMI shows:
      | symbol | radio up |

    * step 8
    Then the on-board sends message 155, "the call"

    * step 9
    Then the RBC receives "the call"
    And the RBC sends message 32, "the version"

    * step 10
    # Footnote 28
    Then the on-board sends message 159 with packet 2 or 3, "the confirmation":
      | packet 3 | present | for MR1 |
      | packet 2 | present | for R2  |
    And the RBC receives "the confirmation"

    * step 11
    Then the on-board sends message 129, "the train data"
    And the RBC receives "the train data"
    And the RBC answers "the train data" with message 8, "the acceptance":
      | M_ACK | 1 |
    And the on-board acknowledges "the acceptance"

    * step 12
    Then after "the confirmation" within 60 s the RBC sends message 24 with packet 58, "the parameters":
      | M_ACK | 1 |
    And the on-board acknowledges "the parameters"

    * step 13
    When the driver drives on
    Then after "group C" the train reads a balise group with packets 5, 21, 27, 46, 52, "group L":
      | V_STATIC | >= in "the signal" |

    * step 14
    Then the train reads a balise group, "group A1"
    And the on-board sends message 136 with packet 0:
      | NID_LRBG | the group of "group A1" |

    * step 15
    # Other groups may lie between L and A1.
    Then after "group A1" within 1200 s the RBC sends message 3 with packets 3, 5, 15, 21, 27, 41, 57, "the entry MA":
      | M_ACK            | 1       |
      | 41.M_LEVELTR     | level 2 |
      | level transition | at SV2  |
    And the on-board acknowledges "the entry MA"
    And after "the entry MA" the DMI shows:
      | level           | 1 |
      | announced level | 2 |

    * step 16
    Then after "the entry MA" the trackside shows:
      | signal SV2 | clear |
    When the driver drives on
    Then the DMI shows:
      | level       | 2                                                          |
      | mode        | FS                                                         |
      | planned end | at that of "the entry MA" or beyond that of "the entry MA" |
    And the on-board sends message 136 with packet 0:
      | M_MODE  | FS      |
      | M_LEVEL | level 2 |
    And after "the entry MA" the train reads a balise group with packet 41 or 46, "the border group":
      | M_LEVELTR | level 2            |
      | D_LEVELTR | now or 0 m if sent |
    # The level changes no sooner than the odometer allows.
    And since "the confirmation" the on-board sends no message 136:
      | M_LEVEL   | level 2                                                |
      | front end | before the earliest level transition of "the entry MA" |

    * step 17
    Then the train is running in level 2, mode FS

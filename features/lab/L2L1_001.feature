@RFI_ESC_TEST_L2L1_001
Feature: L2L1_001 From level 2 into level 1 LS

  Background: How the bench gets there
    Given the layout "l1-from-l2"
    And the train stands 300 m before SV1
    And the operator sets the route from SV1
    And the operator closes signal SV2
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the train passes 300 m beyond SV1

  Scenario: RFI_ESC_TEST_L2L1_001
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the first MA"

    * step 1
    When the operator opens signal SV2
    # Footnote 34: the border lies a little beyond its signal.
    Then within 35 s the RBC sends message 3 with packets 5, 15, 21, 27, 41, "the exit MA":
      | M_ACK            | 1                                            |
      | 41.M_LEVELTR     | level 1                                      |
      | end of authority | beyond SV3 and beyond that of "the first MA" |
      | V_EMA            | > 0 km/h                                     |
    And the on-board acknowledges "the exit MA"
    And after "the exit MA" the DMI shows:
      | planned end speed | the V_EMA of "the exit MA" |
      | announced level   | 1                          |

    * step 2
    Then the train reads a balise group with packets 3, 5, 12, 21, 27, 41, 52, 80, 180, 181, "the border":
      | V_MAIN       | > 0 km/h   |
      | 41.M_LEVELTR | level 1    |
      | D_LEVELTR    | now or 0 m |
      | M_MAMODE     | LS         |
    And within 3 s the DMI shows, "the mode request":
      | level   | 1       |
      | mode    | LS      |
      | request | mode LS |
    And the on-board sends message 136 with packet 0, "the report":
      | M_LEVEL | level 1 |
      | M_MODE  | LS      |

    * step 3
    When after "the mode request" the driver acknowledges mode LS
    Then the DMI shows:
      | mode       | LS      |
      | no request | mode LS |

    * step 4
    Then the RBC receives "the report"
    And after "the border" within 60 s the RBC sends message 24 with packet 42:
      | M_ACK | 1 |
      | Q_RBC | 0 |

    * step 5
    Then the on-board sends message 156, "the termination"

    * step 6
    Then the RBC receives "the termination"
    And the RBC sends message 39

    * step 7
    Then the train is running in level 1, mode LS

@RFI_ESC_TEST_DIT_001
Feature: DIT_001 Cooperative shortening refused by the train: the route stays locked

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV2
    And the operator sets the route from SV3
    And the operator sets the route from SV4
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    # At this speed the indication limit for a stop at SV3 is already behind the train, which can still stop there.
    And the train passes 350 m before SV3

  Scenario: RFI_ESC_TEST_DIT_001
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the long MA"

    * step 1
    When the operator releases the route from SV3, "the command"
    Then the trackside shows:
      | signal SV3 | stop |

    * step 2
    Then the trackside shows:
      | release request SV3 | active |

    * step 3
    Then after "the command" the RBC sends message 3 with packets 15, 27, 21, 5, "the short MA":
      | M_ACK            | 1                                       |
      | end of authority | at SV3 and before that of "the long MA" |
      | packet 80        | absent                                  |

    * step 4
    Then the on-board acknowledges "the short MA", "the first acknowledgement"

    * step 5
    Then the RBC receives "the first acknowledgement"

    * step 6
    # Footnote 11
    Then the RBC sends message 9 with packet 15, "the request":
      | end of authority | before that of "the short MA" and beyond 2 m before that of "the short MA" |
    And not on LTCL, the trackside shows:
      | release timer | running |

    * step 7
    Then the on-board answers "the request" with message 138, "the refusal"

    * step 8, not on LTCL
    Then the RBC receives "the refusal"
    And after "the refusal" the trackside shows:
      | release timer | stopped |

    * step 9, not on LTCL
    Then after "the refusal" the RBC sends message 3 with packets 15, 27, 21, 5, "the repeated MA":
      | M_ACK            | 1                                                          |
      | end of authority | at that of "the short MA" and beyond that of "the request" |

    * step 10, not on LTCL
    Then the on-board acknowledges "the repeated MA", "the second acknowledgement"

    * step 11, not on LTCL
    Then the RBC receives "the second acknowledgement"

    * step 12, not on LTCL
    Then the on-board sends message 136 with packet 0, "the report":
      | M_MODE | FS |
    And the RBC receives "the report"

    * step 13
    Then after "the refusal" for 5 s the trackside keeps showing:
      | release consent SV3 | none or refused |

    * step 14
    Then after "the refusal" for 5 s the trackside keeps showing:
      | route SV3 | locked                    |
      | MA        | at that of "the short MA" |
    And in addition, after "the refusal" the DMI shows:
      | mode        | FS                        |
      | planned end | at that of "the short MA" |

@RFI_ESC_TEST_DIT_002
Feature: DIT_002 Cooperative shortening granted by the train: the route is released

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV2
    And the operator sets the route from SV3
    And the operator sets the route from SV4
    And the driver takes the train into mode FS
    And the driver drives on at 40 km/h
    # Far in rear of the indication limit for a stop at SV3.
    And the train passes 100 m beyond SV2

  Scenario: RFI_ESC_TEST_DIT_002
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the long MA"

    * step 1
    When the operator releases the route from SV3, "the command"
    Then the trackside shows:
      | signal SV3          | stop   |
      | release request SV3 | active |
    And after "the command" the RBC sends message 3 with packets 15, 27, 21, 5, "the short MA":
      | M_ACK            | 1                                       |
      | end of authority | at SV3 and before that of "the long MA" |
      | packet 80        | absent                                  |

    * step 2
    Then the on-board acknowledges "the short MA"

    * step 3
    # Footnote 13
    Then the RBC sends message 9 with packet 15, "the request":
      | end of authority | before that of "the short MA" and beyond 2 m before that of "the short MA" |
    And not on LTCL, the trackside shows:
      | release timer | running |

    * step 4
    Then the on-board answers "the request" with message 137, "the grant"

    * step 5
    # Footnote 14
    Then the RBC receives "the grant"
    And not on LTCL, after "the grant" the trackside shows:
      | release timer | stopped |
    And after "the grant" the RBC sends message 3 with packets 15, 27, 21, 5, "the agreed MA":
      | M_ACK            | 1                        |
      | end of authority | at that of "the request" |

    * step 6
    Then the on-board acknowledges "the agreed MA"

    * step 7
    Then after "the grant" the trackside shows:
      | release consent SV3 | accepted |
    And after "the grant" the trackside shows:
      | route SV3 | free |
    And in addition, after "the agreed MA" the DMI shows:
      | mode        | FS                         |
      | planned end | at that of "the agreed MA" |

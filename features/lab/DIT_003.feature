@RFI_ESC_TEST_DIT_003
Feature: DIT_003 Cooperative shortening for a route release, granted by the train

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV2
    And the operator sets the route from SV3
    And the operator sets the route from SV4
    And the driver takes the train into mode FS
    And the driver drives on at 40 km/h
    # Far in rear of the indication limit for a stop at SV3.
    And the train passes 100 m beyond SV2

  Scenario: RFI_ESC_TEST_DIT_003
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the long MA"

    * step 1
    # Footnote 16
    When the operator releases the route from SV3, "the command"
    Then the RBC sends message 9 with packet 15, "the request":
      | end of authority | before SV3 and beyond 2 m before SV3 | on TRRI   |
      | end of authority | at SV3                               | elsewhere |
    And not on TRRI, the RBC sends message 3 with packet 15, "the short MA":
      | end of authority | at that of "the request" and before that of "the long MA" |
    # Footnote 17: either message may come first.
    And on TRRI, after "the command" the RBC sends message 3 with packet 15, "the short MA":
      | end of authority | at 1 m beyond that of "the request" and before that of "the long MA" |
    And the on-board receives "the request"
    And the on-board receives "the short MA"

    * step 2
    Then the on-board answers "the request" with message 137, "the grant"

    * step 3
    Then after "the grant" the trackside shows:
      | release consent SV3 | accepted |
    And after "the grant" the trackside shows:
      | route SV3 | free |
    And in addition, after "the short MA" the DMI shows:
      | mode        | FS                        |
      | planned end | at that of "the short MA" |

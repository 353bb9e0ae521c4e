@RFI_ESC_TEST_DIT_004
Feature: DIT_004 Cooperative shortening for a route release, refused by the train

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV2
    And the operator sets the route from SV3
    And the operator sets the route from SV4
    And the driver takes the train into mode FS
    And the driver drives on at 80 km/h
    # At this speed the indication limit for a stop at SV3 is already behind the train.
    # The limit is nearest to SV3 for the regional train in MR1, at a little over 500 m. The rest is a margin.
    And the train passes 420 m before SV3

  Scenario: RFI_ESC_TEST_DIT_004
    Given the train is running in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the long MA"

    * step 1
    # Footnote 18
    When the operator releases the route from SV3, "the command"
    Then the RBC sends message 9 with packet 15, "the request":
      | end of authority | before SV3 and beyond 2 m before SV3 | on TRRI   |
      | end of authority | at SV3                               | elsewhere |
    And not on TRRI, the RBC sends message 3 with packet 15, "the short MA":
      | end of authority | at that of "the request" and before that of "the long MA" |
    # Footnote 19: either message may come first.
    And on TRRI, after "the command" the RBC sends message 3 with packet 15, "the short MA":
      | end of authority | at 1 m beyond that of "the request" and before that of "the long MA" |
    And the on-board receives "the request"
    And the on-board receives "the short MA"

    * step 2
    Then the on-board answers "the request" with message 138, "the refusal"

    * step 3
    Then after "the refusal" the trackside shows:
      | release consent SV3 | refused |
    And after "the refusal" and "the short MA" for 5 s the trackside keeps showing:
      | route SV3 | locked                    |
      | MA        | at that of "the short MA" |
    And in addition, after "the short MA" the DMI shows:
      | mode        | FS                        |
      | planned end | at that of "the short MA" |

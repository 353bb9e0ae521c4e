@RFI_ESC_TEST_RCG_002
Feature: RCG_002 Cooperative shortening to a tunnel's escape point, refused, and passed on to the next

  Background: How the bench gets there
    Given the layout "l2-tunnel"
    And the train stands 300 m before SV1
    And the driver takes the train into mode FS
    And the driver drives on at 100 km/h
    # At this speed the train is past the indication limit for a stop at SV2, and far from that for SV3.
    And the train passes 400 m before SV2

  Scenario: RFI_ESC_TEST_RCG_002
    Given the train is running in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the long MA"

    * step 1
    When the operator requests a tunnel stop at SV2
    Then the RBC sends message 9 with packet 15, "the first request":
      | end of authority | at SV2 and before that of "the long MA" |
    And the on-board receives "the first request"

    * step 2
    Then the on-board answers "the first request" with message 138, "the refusal"

    * step 3
    Then after "the refusal" the trackside shows:
      | stop consent SV2 | refused |

    * step 4
    Then after "the refusal" the RBC sends message 9 with packet 15, "the second request":
      | end of authority | at SV3 and beyond that of "the first request" |
    And the on-board receives "the second request"

    * step 5
    Then the on-board answers "the second request" with message 137, "the grant"

    * step 6
    Then after "the grant" the trackside shows:
      | stop consent SV3 | accepted |
    And in addition, after "the second request" the DMI shows:
      | mode        | FS                              |
      | planned end | at that of "the second request" |
    # A refused request leaves the MA as it was (Subset-026 3.8.6.1).
    And in addition, since "the first request" the DMI keeps showing:
      | planned end | beyond 100 m beyond that of "the first request" |

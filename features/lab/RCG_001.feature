@RFI_ESC_TEST_RCG_001
Feature: RCG_001 Cooperative shortening to a tunnel's escape point, granted, and passed on to the one before

  Background: How the bench gets there
    Given the layout "l2-tunnel"
    And the train stands 300 m before SV2
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the train passes 300 m beyond SV2

  Scenario: RFI_ESC_TEST_RCG_001
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the long MA"

    * step 1
    When the operator requests a tunnel stop at SV4
    Then the RBC sends message 9 with packet 15, "the first request":
      | end of authority | at SV4 and before that of "the long MA" |
    And the on-board receives "the first request"

    * step 2
    Then the on-board answers "the first request" with message 137, "the first grant"

    * step 3
    Then after "the first grant" the trackside shows:
      | stop consent SV4 | accepted |

    * step 4
    Then after "the first grant" the RBC sends message 3 with packet 15, "the short MA":
      | end of authority | at that of "the first request" |
    And the on-board receives "the short MA"

    * step 5
    Then after "the first grant" the RBC sends message 9 with packet 15, "the second request":
      | end of authority | at SV3 and before that of "the first request" |
    And the on-board receives "the second request"

    * step 6
    Then the on-board answers "the second request" with message 137, "the second grant"

    * step 7
    Then after "the second grant" the trackside shows:
      | stop consent SV3 | accepted |
    And in addition, after "the second request" the DMI shows:
      | mode        | FS                              |
      | planned end | at that of "the second request" |

@RFI_ESC_TEST_MA_019
Feature: MA_019 MA shortened by an occupied track circuit, then extended on sight at once

  Background: How the bench gets there
    # Footnote 72: on three lines the train is between two stations, so the occupied section is a route.
    Given on LTCL, ROCAVE, TRRI, the layout "l2-two-stations"
    And not on LTCL, ROCAVE, TRRI, the layout "l2-line"
    And the train stands 300 m before SV1
    And on LTCL, ROCAVE, TRRI, the operator sets the route from SV1
    And on LTCL, ROCAVE, TRRI, the operator sets the route from SV2
    And on LTCL, ROCAVE, TRRI, the operator sets the route from SV3
    And the driver takes the train into mode FS
    And the driver drives at 80 km/h to 500 m before SV2
    And the train passes 600 m before SV2
    And the train comes to a stand

  Scenario: RFI_ESC_TEST_MA_019
    Given the train is in level 2, mode FS
    # The table asks for a low speed, and gives no figure.
    And the train is slower than 60 km/h
    And the RBC sends message 3 with packet 15, "the long MA"

    * step 1
    When not on BZTN, the operator occupies track circuit TC2B
    # Footnote 73
    And on BZTN, the operator occupies track circuit TC3B

    * step 2
    Then the RBC sends message 3 with packets 15, 27, 21, 5, "the short MA":
      | M_ACK            | 1                                       |           |
      | end of authority | at SV3 and before that of "the long MA" | on BZTN   |
      | end of authority | at SV2 and before that of "the long MA" | elsewhere |
      | packet 80        | absent                                  |           |

    * step 3
    Then the on-board acknowledges "the short MA", "the first acknowledgement"

    * step 4
    Then the RBC receives "the first acknowledgement"

    * step 5
    Then after "the short MA" the DMI shows:
      | mode        | FS                        |
      | planned end | at that of "the short MA" |

    * step 6
    Then after "the short MA" the trackside shows:
      | MA | at that of "the short MA" |
    And the on-board sends message 136 with packet 0, "the report":
      | M_MODE | FS |
    And the RBC receives "the report"

    * step 7
    When on LTCL, ROCAVE, TRRI, after "the short MA" the operator overrides track circuit TC2B, "the override"
    Then after "the override" the RBC sends message 3 with packets 15, 27, 21, 5, 80, "the on-sight MA":
      | M_ACK                           | 1                                                      |           |
      | end of authority                | beyond that of "the short MA"                          |           |
      | M_MAMODE                        | OS                                                     |           |
      | D_MAMODE                        | > 0                                                    |           |
      | start of mode profile           | between SV3 and start of TC3                           | on BZTN   |
      | start of mode profile           | between SV2 and start of TC2                           | elsewhere |
      | end of mode profile             | beyond start of TC3B                                   | on BZTN   |
      | end of mode profile             | beyond start of TC2B                                   | elsewhere |
      | start of acknowledgement window | at 100 m before the end of authority of "the short MA" |           |

    * step 8
    Then the on-board acknowledges "the on-sight MA"

    * step 9
    Then after "the on-sight MA" the trackside shows:
      | MA | at that of "the on-sight MA" |

    * step 10
    When not on BZTN, the driver drives at 80 km/h to 50 m before SV2, "the approach"
    And on BZTN, the driver drives at 80 km/h to 50 m before SV3, "the approach"
    Then the train passes the start of acknowledgement window of "the on-sight MA"

    * step 11
    Then after "the approach" the DMI shows, "the offer":
      | mode    | FS      |
      | request | mode OS |
    # It must not come early. The margin is for the odometer's error.
    And after "the offer" within 1 s the DMI shows:
      | front end | beyond 60 m before the start of acknowledgement window of "the on-sight MA" |
    When after "the approach" the driver acknowledges mode OS
    Then the DMI shows:
      | mode       | OS      |
      | no request | mode OS |

    * step 12
    When the driver drives on at 25 km/h
    Then the on-board sends message 136 with packet 0, "the report in OS":
      | M_MODE    | OS                                                    |
      | front end | beyond the start of mode profile of "the on-sight MA" |
    And the RBC receives "the report in OS"

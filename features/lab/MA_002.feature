@RFI_ESC_TEST_MA_002
Feature: MA_002 MA shortened by an occupied track circuit, then extended on sight from the window

  Background: How the bench gets there
    # Footnote 64: on SRMOD the section belongs to a station.
    Given on SRMOD, the layout "l2-two-stations"
    And not on SRMOD, the layout "l2-line"
    And the train stands 300 m before SV1
    And on SRMOD, the operator sets the route from SV1
    And on SRMOD, the operator sets the route from SV2
    And on SRMOD, the operator sets the route from SV3
    And the driver takes the train into mode FS
    And the driver drives at 80 km/h to 500 m before SV2
    And the train passes 600 m before SV2
    And the train comes to a stand

  Scenario: RFI_ESC_TEST_MA_002
    Given the train is in level 2, mode FS
    # The table asks for a low speed, and gives no figure.
    And the train is slower than 60 km/h
    And the RBC sends message 3 with packet 15, "the long MA"

    * step 1
    When the operator occupies track circuit TC2B

    * step 2
    Then the RBC sends message 3 with packets 15, 27, 21, 5, "the short MA":
      | M_ACK            | 1                                       |
      | end of authority | at SV2 and before that of "the long MA" |
      | packet 80        | absent                                  |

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
    # Step 2 asks for this, and the report is the first place that shows it.
    And "the short MA" has:
      | reference group | before the front end of "the report" |

    * step 7
    When the driver drives at 60 km/h to 60 m before SV2, "the approach"
    Then the on-board sends message 136 with packet 0, "the report in the window":
      | M_MODE             | FS                                                                                                     |
      | min safe front end | between 100 m before the end of authority of "the short MA" and the end of authority of "the short MA" |
    And the RBC receives "the report in the window"
    # On the other lines the RBC does not wait for a request from the window (footnotes 36 and 65).
    And after "the approach" the on-board sends message 132, "the request":
      | min safe front end | between 100 m before the end of authority of "the short MA" and the end of authority of "the short MA" | not on RMNA, BOFI, MIBO |

    * step 8
    # Footnote 66
    When on BOFI, the operator overrides track circuit TC2B
    Then the RBC receives "the request"
    And the RBC sends message 3 with packets 15, 27, 21, 5, 80, "the on-sight MA":
      | M_ACK                 | 0                                                  | on MIBO                 |
      | M_ACK                 | 1                                                  | elsewhere               |
      | end of authority      | beyond that of "the short MA"                      |                         |
      | M_MAMODE              | OS                                                 |                         |
      | D_MAMODE              | > 0                                                |                         |
      | start of mode profile | at the end of authority of "the short MA"          | on NOPD, PVVOG          |
      | start of mode profile | at start of TC2                                    | elsewhere               |
      | end of mode profile   | between SV3 and start of TC3                       |                         |
      | L_ACKMAMODE           | 100 m                                              | not on RMNA, BOFI, MIBO |
      | reference group       | before 2 m beyond the front end of the last report |                         |
    # Footnote 69 has no value for MIBO, where the 100 m may count from the signal or from the joint.
    And on RMNA, BOFI, MIBO, "the on-sight MA" has:
      | start of acknowledgement window | at 100 m before the end of authority of "the short MA"                                                                   | on RMNA, BOFI |
      | start of acknowledgement window | at 100 m before the end of authority of "the short MA" or at 100 m before the start of mode profile of "the on-sight MA" | on MIBO       |

    * step 9, not on MIBO
    Then the on-board acknowledges "the on-sight MA"

    * step 10
    Then after "the on-sight MA" the trackside shows:
      | MA | at that of "the on-sight MA" |

    * step 11
    When in addition, the driver drives on at 15 km/h
    Then the DMI shows:
      | mode    | FS      |
      | request | mode OS |
    When the driver acknowledges mode OS
    Then the on-board sends message 136 with packet 0, "the report in OS":
      | M_MODE | OS |
    And the RBC receives "the report in OS"

@RFI_ESC_TEST_DPOL_001
Feature: DPOL_001 Danger point and overlap at home, starting and block signals, with MA requests

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV1
    And the operator closes signal SV2
    And the driver takes the train into mode FS
    And the driver drives at 80 km/h to 150 m before SV2
    And the train passes 250 m before SV2
    And the train comes to a stand

  Scenario: RFI_ESC_TEST_DPOL_001
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the MA to the block signal"

    * step 1
    When the operator opens signal SV2
    Then the trackside shows:
      | signal SV2 | clear |

    * step 2, optional on MIBO, LTCL
    Then the on-board sends message 132, "the first request"

    * step 3, optional on MIBO, LTCL
    Then the RBC receives "the first request"

    * step 4
    Then the RBC sends message 3 with packet 15, "the MA to the home signal":
      | end of authority | at SV3 and beyond that of "the MA to the block signal" |
      | Q_DANGERPOINT    | 1                                                      |
      | packet 80        | absent                                                 |

    * step 5
    Then the on-board acknowledges "the MA to the home signal", "the first acknowledgement"

    * step 6
    Then the RBC receives "the first acknowledgement"

    * step 7
    Then after "the MA to the home signal" the trackside shows:
      | MA | at that of "the MA to the home signal" |
    And in addition, after "the MA to the home signal" the DMI shows:
      | mode        | FS                                     |
      | planned end | at that of "the MA to the home signal" |

    * step 8
    When in addition, the driver drives on at 80 km/h
    And the operator sets the route from SV3

    * step 9, optional on MIBO, LTCL
    Then the on-board sends message 132, "the second request"

    * step 10, optional on MIBO, LTCL
    Then the RBC receives "the second request"

    * step 11
    # Footnote 20
    Then the RBC sends message 3 with packet 15, "the MA to the starting signal":
      | end of authority | at SV4 and beyond that of "the MA to the home signal" |                |
      | Q_DANGERPOINT    | 1                                                     | on NOPD, PVVOG |
      | Q_DANGERPOINT    | 0                                                     | elsewhere      |
      | Q_OVERLAP        | 1                                                     |                |

    * step 12
    Then the on-board acknowledges "the MA to the starting signal", "the second acknowledgement"

    * step 13
    Then the RBC receives "the second acknowledgement"

    * step 14
    Then in addition, after "the MA to the starting signal" the DMI shows:
      | mode        | FS                                         |
      | planned end | at that of "the MA to the starting signal" |
    When the driver drives on at 80 km/h
    Then the train passes 150 m before that of "the MA to the starting signal"
    # The release speed is how the overlap shows on board.
    And the DMI shows:
      | mode          | FS                                          |
      | target        | at that of "the MA to the starting signal"  |
      | release speed | as given by "the MA to the starting signal" |
    When in addition, the driver stops the train

    * step 15
    When the operator sets the route from SV4

    * step 16, optional on MIBO, LTCL
    Then the on-board sends message 132, "the third request"

    * step 17, optional on MIBO, LTCL
    Then the RBC receives "the third request"

    * step 18
    # Footnote 21
    Then the RBC sends message 3 with packet 15, "the longest MA":
      | end of authority | beyond that of "the MA to the starting signal" |                |
      | Q_DANGERPOINT    | 1                                              | on NOPD, PVVOG |
      | Q_DANGERPOINT    | 0                                              | elsewhere      |
      | Q_OVERLAP        | 0                                              |                |

    * step 19
    Then the on-board acknowledges "the longest MA", "the third acknowledgement"

    * step 20
    Then the RBC receives "the third acknowledgement"
    # Message 146 shows only that the MA arrived, not that it was taken.
    And in addition, after "the longest MA" the DMI shows:
      | mode        | FS                                                          |
      | planned end | beyond 100 m beyond that of "the MA to the starting signal" |

@RFI_ESC_TEST_DPOL_002
Feature: DPOL_002 Danger point and overlap at home, starting and block signals, with a timed overlap

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV1
    And the operator closes signal SV2
    And the driver takes the train into mode FS
    And the driver drives at 80 km/h to 150 m before SV2
    And the train passes 250 m before SV2
    And the train comes to a stand

  Scenario: RFI_ESC_TEST_DPOL_002
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15, "the MA to the block signal"

    * step 1
    # Footnote 22
    When the operator opens signal SV2
    Then the RBC sends message 3 with packet 15, "the MA to the home signal":
      | end of authority | at SV3 and beyond that of "the MA to the block signal" |
      | Q_DANGERPOINT    | 1                                                      |
      | danger point     | at start of TC3                                        |
      | Q_OVERLAP        | 1                                                      |
      | end of overlap   | at end of TC3                                          |
      | T_OL             | infinite                                               |
      | packet 80        | absent                                                 |

    * step 2
    Then the on-board acknowledges "the MA to the home signal", "the first acknowledgement"

    * step 3
    Then the RBC receives "the first acknowledgement"

    * step 4
    Then after "the MA to the home signal" the trackside shows:
      | MA | at that of "the MA to the home signal" |
    And in addition, after "the MA to the home signal" the DMI shows:
      | mode        | FS                                     |
      | planned end | at that of "the MA to the home signal" |

    * step 5
    When the operator sets the route from SV3

    * step 6
    Then the RBC sends message 3 with packet 15, "the MA to the starting signal":
      | end of authority | at SV4 and beyond that of "the MA to the home signal" |
      | Q_OVERLAP        | 1                                                     |
      | T_OL             | > 0 and != 1023                                       |

    * step 7
    Then the on-board acknowledges "the MA to the starting signal", "the second acknowledgement"

    * step 8
    Then the RBC receives "the second acknowledgement"
    # Message 146 shows only that the MA arrived, not that it was taken.
    And in addition, after "the MA to the starting signal" the DMI shows:
      | mode        | FS                                         |
      | planned end | at that of "the MA to the starting signal" |

    * step 9
    When the operator sets the route from SV4

    * step 10
    # Footnotes 23 and 24
    Then the RBC sends message 3 with packet 15, "the longest MA":
      | end of authority | beyond that of "the MA to the starting signal" |           |
      | Q_DANGERPOINT    | 1                                              |           |
      | Q_OVERLAP        | 0 or 1                                         | on BOFI   |
      | Q_OVERLAP        | 0                                              | elsewhere |

    * step 11
    Then the on-board acknowledges "the longest MA", "the third acknowledgement"

    * step 12
    Then the RBC receives "the third acknowledgement"
    And in addition, after "the longest MA" the DMI shows:
      | mode        | FS                                                          |
      | planned end | beyond 100 m beyond that of "the MA to the starting signal" |

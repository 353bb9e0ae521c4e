@RFI_ESC_TEST_SOM_007
Feature: SOM_007 Start of mission in level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-departure"
    And the train stands 350 m before S2
    And the operator sets the route from S2
    And the driver switches on
    And the driver opens the desk

  Scenario: RFI_ESC_TEST_SOM_007
    Given the on-board has no session

    * step 1
    Then the DMI shows:
      | prompt | driver id |

    * step 2
    When the driver enters the driver id

    * step 3
    Then the DMI shows:
      | prompt | level |

    * step 4
    When the driver selects level 1

    * step 5
    # Non-leading is offered only while the train's non-leading input is on.
    Then the DMI shows:
      | level     | 1          |             |
      | button    | shunting   |             |
      | button    | train data |             |
      | no button | start      | in addition |

    * step 6
    When in addition, the driver enters the train number
    And the driver enters the train data

    * step 7
    Then the DMI shows:
      | button | start |

    * step 8
    When the driver selects Start

    * step 9
    Then the DMI shows:
      | mode    | SB      |
      | request | mode SR |

    * step 10
    When the driver acknowledges mode SR
    Then the DMI shows:
      | mode       | SR      |
      | no request | mode SR |

    * step 11
    When the driver drives on at 25 km/h

    * step 12
    Then the train reads a balise group with packets 133, 12, 21, 27, 5, "the order":
      | Q_RIU     | 1   |
      | NID_RIU   | any |
      | NID_RADIO | any |
      | D_INFILL  | any |
    # The authority is infill, which does not take the train out of SR.
    And "the order" is a telegram with packet 136
    And for 3 s the train stays in mode SR

    * step 13
    Then within 300 s the on-board asks the RIU for a safe connection, "the connection"
    And "the connection" comes no sooner than the D_INFILL of "the order"
    # A call in FS would answer the next group.
    And after "the connection" for 2 s the train stays in mode SR
    And within 60 s the on-board sends the RIU message 155, "the call"

    * step 14
    Then the RIU receives "the call"

    * step 15
    # Footnote 132
    Then the RIU sends message 32:
      | M_VERSION | 32 | on DONO |
      | M_VERSION | 33 | on VIVO |

    * step 16
    # Footnotes 133, 134 and 202
    Then the on-board sends the RIU message 159 with packet 2 or 3, "the confirmation":
      | packet 3 | present | for MR1         |
      | packet 3 | present | on DONO, for R2 |
      | packet 2 | present | on VIVO, for R2 |

    * step 17
    Then the RIU receives "the confirmation"

    * step 18
    Then after "the order" the train reads a balise group with packet 12:
      | NID_BG | the 133.NID_BG of "the order" |
    And the DMI shows:
      | mode | FS |

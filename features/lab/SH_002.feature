@RFI_ESC_TEST_SH_002
Feature: SH_002 Shunting requested and granted in an active shunting area

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV3
    And the operator sets the route from SV3
    And the driver takes the train into mode FS

  Scenario: RFI_ESC_TEST_SH_002
    Given the train is in level 2, mode FS
    And a log shows these places:
      | SV4 | the next signal |

    * step 1
    When in addition, not on BZTN, SRMOD, TRRI, the operator activates shunting area SA1, "the activation"
    And after "the start" the driver drives at 60 km/h to 150 m beyond start of SA1
    Then the on-board sends message 136 with packet 0:
      | M_MODE    | FS                                  |
      | V_TRAIN   | 0                                   |
      | front end | between start of SA1 and end of SA1 |
    # Footnote 124: on these lines the activation trips the train, which then asks from PT
    When on BZTN, SRMOD, TRRI, the operator activates shunting area SA1, "the activation"
    Then on BZTN, SRMOD, TRRI, the RBC sends message 16, "the stop"
    And on BZTN, SRMOD, TRRI, the on-board sends message 136 with packet 0:
      | M_MODE | TR |
    When on BZTN, SRMOD, TRRI, after "the stop" the driver acknowledges mode TR
    Then on BZTN, SRMOD, TRRI, the on-board sends message 136 with packet 0:
      | M_MODE | PT |
    And after "the activation" the trackside shows:
      | shunting area SA1 | active |

    * step 2
    When the driver selects Shunting
    Then the on-board sends message 130, "the request"

    * step 3
    # Footnote 125
    Then the RBC answers "the request" with message 28, "the grant":
      | M_ACK | 0 | on LTCL   |
      | M_ACK | 1 | elsewhere |
    And in addition, the trackside shows:
      | shunting | granted |

    * step 4, not on LTCL
    Then the on-board acknowledges "the grant", "the acknowledgement"

    * step 5, not on LTCL
    Then the RBC receives "the acknowledgement"

    * step 6
    Then after "the grant" the DMI shows, "the mode":
      | mode | SH |

    * step 7
    # Footnote 126: the messages are those of EOM_001
    Then after "the grant" the on-board sends message 150:
      | M_MODE | SH |
    And the RBC sends message 24 with packet 42:
      | Q_RBC | 0 |
    And the on-board sends message 156
    And the RBC sends message 39
    And the safe connection is released
    And the DMI shows:
      | no symbol | radio up or radio lost |

    * step 8
    When after "the grant" the driver drives on at 15 km/h
    Then the train is running in mode SH
    And in addition, for 5 s the on-board commands no brake
    And since "the mode" the train stays in mode SH

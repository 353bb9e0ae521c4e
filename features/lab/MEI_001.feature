@RFI_ESC_TEST_MEI_001
Feature: MEI_001 Unconditional emergency stop by the RBC operator, then revoked

  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the train reaches 50 km/h

  Scenario: RFI_ESC_TEST_MEI_001
    Given the train is running in level 2, mode FS

    * step 1
    When the operator orders an emergency stop
    # Footnote 80
    Then the RBC sends message 16, "the stop":
      | NID_EM | 0   | on TOMI, DD, TRBR, MIBO, NOPD, PVVOG, SRMOD |
      | NID_EM | > 0 | elsewhere                                   |

    * step 2
    Then within 15 s the on-board sends message 136 with packet 0, "the trip":
      | M_MODE | TR |

    * step 3
    Then after "the stop" the DMI shows:
      | mode   | TR             |
      | notice | emergency stop |
      | symbol | brake          |
    And in addition, after "the stop" the on-board commands the emergency brake
    And the on-board answers "the stop" with message 147, "the answer":
      | Q_EMERGENCYSTOP | 2 |

    * step 4
    Then the RBC receives "the answer"

    * step 5
    Then after "the stop" the train is standing in mode TR

    * step 6
    When the driver acknowledges mode TR
    Then the on-board sends message 136 with packet 0:
      | M_MODE | PT |

    * step 7
    Then the RBC sends message 6, "the recognition":
      | M_ACK | 1 |

    * step 8
    Then the on-board acknowledges "the recognition"

    * step 9
    When the operator revokes the emergency stop
    # Footnote 81 repeats footnote 80
    Then the RBC sends message 18, "the revocation":
      | M_ACK  | 1                |
      | NID_EM | as in "the stop" |

    * step 10
    Then the on-board acknowledges "the revocation"

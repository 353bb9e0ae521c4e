@RFI_ESC_TEST_MEC_003
Feature: MEC_003 Conditional emergency stop accepted before a signal, then revoked

  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the driver takes the train into mode FS
    And the driver drives at 80 km/h to 500 m before SV2
    And the train passes 550 m before SV2
    And the driver drives on at 25 km/h
    And the train passes 450 m before SV2

  Scenario: RFI_ESC_TEST_MEC_003
    Given the train is in level 2, mode FS
    # The table asks for a low speed, and gives no figure.
    And the train is slower than 60 km/h
    # The last track circuit of the section.
    And the train is between start of TC1B and start of TC2
    And the RBC sends message 3 with packet 15, "the long MA"

    * step 1
    When the operator occupies track circuit TC2, "the occupation"
    Then the on-board sends message 136 with packet 0:
      | M_MODE | FS |

    * step 2
    Then after "the occupation" the RBC sends message 15, "the stop":
      | D_EMERGENCYSTOP | > 0 |

    * step 3
    Then the on-board answers "the stop" with message 147, "the acceptance":
      | Q_EMERGENCYSTOP | 0 or 1 |

    * step 4
    Then in addition, after "the stop" the DMI shows:
      | mode        | FS                                 |
      | planned end | at the stop location of "the stop" |
    When in addition, the driver stops the train
    Then after "the stop" within 600 s the on-board sends message 136 with packet 0:
      | M_MODE    | FS         |
      | V_TRAIN   | 0 km/h     |
      | front end | before SV2 |

    * step 5
    # The train may have been standing all along, and then the RBC need not wait for a report.
    Then after "the acceptance" within 600 s the RBC sends message 18, "the revocation":
      | M_ACK  | 1                |
      | NID_EM | as in "the stop" |

    * step 6
    Then the on-board acknowledges "the revocation"

    * step 7
    Then the RBC sends message 3 with packet 15, "the MA to the signal":
      | M_ACK            | 1                                       |
      | end of authority | at SV2 and before that of "the long MA" |

    * step 8
    Then the on-board acknowledges "the MA to the signal", "the acknowledgement"

    * step 9
    Then the RBC receives "the acknowledgement"
    # Where the stop location is the signal, this row describes the MA of step 7 again.
    And after "the revocation" within 35 s the RBC sends message 3 with packet 15, which may be "the MA to the signal":
      | M_ACK            | 1                                  |
      | end of authority | at the stop location of "the stop" |

    * step 10
    Then the on-board sends message 136 with packet 0:
      | M_MODE  | FS     |
      | V_TRAIN | 0 km/h |
    And since "the stop" the train stays in mode FS

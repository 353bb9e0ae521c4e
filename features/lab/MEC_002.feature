@RFI_ESC_TEST_MEC_002
Feature: MEC_002 Conditional emergency stop accepted before points, then an unconditional one

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV3
    And the operator sets the route from SV3
    And the operator sets the route from SV4
    And the driver takes the train into mode FS
    And the driver drives on at 15 km/h
    And the train passes 70 m beyond start of TC3

  Scenario: RFI_ESC_TEST_MEC_002
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15

    * step 1
    When the operator occupies track circuit TC3B
    Then the RBC sends message 15, "the conditional stop":
      | D_EMERGENCYSTOP | > 0 |

    * step 2
    Then the on-board answers "the conditional stop" with message 147, "the acceptance":
      | Q_EMERGENCYSTOP | 0 or 1 |

    * step 3
    Then after "the acceptance" the RBC sends message 16, "the unconditional stop"

    * step 4
    Then the DMI shows:
      | notice | emergency stop |
      | symbol | brake          |
    # The conditional stop may have brought the brake on already.
    And in addition, after "the conditional stop" the on-board commands the emergency brake

    * step 5
    Then the on-board sends message 136 with packet 0:
      | M_MODE | TR |

    * step 6
    Then the on-board answers "the unconditional stop" with message 147 with packet 0:
      | Q_EMERGENCYSTOP | 2 |

    * step 7
    Then after "the unconditional stop" the train is standing in mode TR
    When the driver acknowledges mode TR
    Then the on-board sends message 136 with packet 0:
      | M_MODE | PT |

    * step 8
    Then the RBC sends message 6, "the recognition":
      | M_ACK | 1 |

    * step 9
    Then the on-board acknowledges "the recognition"

    * step 10
    Then the RBC sends message 18, "the first revocation":
      | M_ACK  | 1                            |
      | NID_EM | as in "the conditional stop" |

    * step 11
    Then the on-board acknowledges "the first revocation"

    * step 12
    Then after "the recognition" the RBC sends message 18, "the second revocation":
      | M_ACK  | 1                              |
      | NID_EM | as in "the unconditional stop" |

    * step 13
    Then the on-board acknowledges "the second revocation"

    * step 14
    Then after "the first revocation" and "the second revocation" the on-board sends message 136 with packet 0:
      | M_MODE | PT |
    # By the reports, since the DMI may show PT later than the RBC hears of it.
    And since "the recognition" the on-board sends no message 136:
      | M_MODE | != PT |

@RFI_ESC_TEST_TSR_002
Feature: TSR_002 A restriction that follows the authority as it is extended and shortened

  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the operator closes signal SV2
    And the operator closes signal SV3
    And the operator closes signal SV4
    And the operator expects the train at SV1
    And the driver takes the train into mode FS
    And the driver drives to 100 m beyond SV1
    And the train comes to a stand beyond SV1

  Scenario: RFI_ESC_TEST_TSR_002
    Given the train is in level 2, mode FS
    And the RBC sends message 3, "the first MA":
      | packet 65 | absent |
    And the trackside shows:
      | signal SV2 | stop |
      | signal SV3 | stop |
      | signal SV4 | stop |

    * step 1
    When the operator sets TSR T1 of 20 km/h from 600 m beyond SV2 to 600 m beyond SV3
    Then the trackside shows:
      | TSR T1 | active |

    * step 2
    When the operator opens signal SV2

    * step 3
    Then within 35 s the RBC sends message 3 with packets 15, 27, 21, 5, 65, "the extension":
      | M_ACK            | 1                                                  |
      | packet 80        | absent                                             |
      | end of authority | beyond that of "the first MA"                      |
      | end of authority | at SV3                                             |
      | V_TSR            | > 0 km/h and < 30 km/h                             |
      | start of TSR     | beyond the end of authority of "the first MA"      |
      | reference group  | before 2 m beyond the front end of the last report |
    And "the extension" has:
      | end of TSR | beyond 2 m before the end of authority of "the extension" |

    * step 4
    Then the on-board acknowledges "the extension"

    * step 5
    Then the trackside shows:
      | MA | at that of "the extension" |
    And the on-board sends message 136 with packet 0:
      | M_MODE | FS |

    * step 6
    When after "the extension" the operator opens signal SV3

    * step 7
    Then within 35 s the RBC sends message 3 with packets 15, 27, 21, 5, 65, "the second extension":
      | M_ACK            | 1                                                  |
      | packet 80        | absent                                             |
      | end of authority | beyond that of "the extension"                     |
      | end of authority | at SV4                                             |
      | V_TSR            | > 0 km/h                                           |
      | NID_TSR          | as in "the extension"                              |
      | L_TSR            | > in "the extension"                               |
      | reference group  | before 2 m beyond the front end of the last report |

    * step 8
    Then the on-board acknowledges "the second extension"
    And the on-board sends message 136 with packet 0, "the report":
      | M_MODE | FS |

    * step 9
    Then after "the second extension" the DMI shows:
      | planned end                                                             | at that of "the second extension"   |
      | planned speed at 10 m beyond the start of TSR of "the second extension" | the V_TSR of "the second extension" |
      | planned speed at 10 m before the end of TSR of "the second extension"   | the V_TSR of "the second extension" |

    * step 10
    Then the RBC receives "the report"

    * step 11
    When the operator closes signal SV3
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 65, "the reduction":
      | M_ACK            | 1                                                  |
      | packet 80        | absent                                             |
      | end of authority | at that of "the extension"                         |
      | V_TSR            | > 0 km/h                                           |
      | NID_TSR          | as in "the extension"                              |
      | L_TSR            | < in "the second extension"                        |
      | reference group  | before 2 m beyond the front end of the last report |

    * step 12
    Then the on-board acknowledges "the reduction"

    * step 13
    Then the DMI shows:
      | planned end                                                      | at that of "the reduction"   |
      | planned speed at 10 m beyond the start of TSR of "the reduction" | the V_TSR of "the reduction" |

    * step 14
    Then the trackside shows:
      | MA | at that of "the reduction" |

    * step 15
    Then the DMI shows:
      | mode            | FS                             |
      | permitted speed | > the V_TSR of "the reduction" |
    When the driver drives on at 100 km/h
    # Subset-026 3.13.10.4.7: the distance shown runs to where the permitted speed has come down, short of the restriction
    Then the DMI shows:
      | mode         | FS                                                                                               |
      | monitoring   | TSM                                                                                              |
      | target speed | the V_TSR of "the reduction"                                                                     |
      | target       | between 300 m before the start of TSR of "the reduction" and the start of TSR of "the reduction" |

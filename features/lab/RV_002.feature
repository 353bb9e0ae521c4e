@RFI_ESC_TEST_RV_002
Feature: RV_002 Reversing from on sight

  # Clearing SV2 draws a new authority from the RBC while the train runs.
  Background: How the bench gets there
    Given the layout "l2-tunnel"
    And the train stands 300 m before SV1
    And the operator closes signal SV2
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the train passes 100 m beyond SV1

  Scenario: RFI_ESC_TEST_RV_002
    Given the train is running in level 2, mode FS

    * step 1
    When in addition, the operator opens signal SV2
    Then the RBC sends message 3 with packets 15, 138, 139, "the MA"
    And the on-board receives "the MA"
    And in addition, the DMI shows:
      | mode        | FS                  |
      | planned end | at that of "the MA" |

    * step 2
    When the operator occupies track circuit TC2B
    Then the RBC sends message 3 with packets 15, 138, 139, "the reduction":
      | end of authority | before that of "the MA"                                                                   |
      | end of authority | between the start of reversing area of "the MA" and the end of reversing area of "the MA" |
      | packet 80        | absent                                                                                    |
    And the on-board receives "the reduction"
    And in addition, the DMI shows:
      | mode        | FS                         |
      | planned end | at that of "the reduction" |

    * step 3
    When the operator overrides track circuit TC2B
    # The table's M_MODE is packet 80's M_MAMODE
    Then the RBC sends message 3 with packets 15, 80, 138, 139, "the MA on sight":
      | M_MAMODE              | OS                                                                                        |
      | end of authority      | beyond that of "the reduction"                                                            |
      | start of mode profile | between the start of reversing area of "the MA" and the end of reversing area of "the MA" |
      | end of reversing area | at that of "the MA"                                                                       |
      | D_REVERSE             | as in "the MA"                                                                            |
      | V_REVERSE             | as in "the MA"                                                                            |

    * step 4
    When the driver drives on
    Then the DMI shows, "the offer of OS":
      | mode    | FS      |
      | request | mode OS |
    # It must not come early. The margin is for the odometer's error.
    And after "the offer of OS" within 1 s the DMI shows:
      | front end | beyond 60 m before the start of acknowledgement window of "the MA on sight" |

    * step 5
    When the driver acknowledges mode OS
    Then the on-board sends message 136 with packet 0:
      | M_MODE | OS |
    And the DMI shows:
      | mode | OS |
    And in addition, the train passes the start of mode profile of "the MA on sight"

    * step 6
    When the driver stops the train, "the braking"
    Then the on-board sends message 136 with packet 0, "the stand":
      | M_MODE    | OS                                                                                        |
      | V_TRAIN   | 0                                                                                         |
      | front end | between the start of reversing area of "the MA" and the end of reversing area of "the MA" |
    And after "the braking" the DMI shows, "the offer":
      | mode   | OS                  |
      | symbol | reversing permitted |

    * step 7
    When after "the offer" the driver sets the direction to backward
    Then the DMI shows:
      | mode    | OS      |
      | request | mode RV |

    * step 8
    When the driver acknowledges mode RV, "the confirmation"
    Then the on-board sends message 136 with packet 0:
      | M_MODE  | RV |
      | V_TRAIN | 0  |
    And after "the confirmation" the DMI shows:
      | mode            | RV                        |             |
      | permitted speed | the V_REVERSE of "the MA" | in addition |

    * step 9
    When after "the confirmation" the driver drives on at 25 km/h
    Then the DMI shows, "the distance":
      | mode             | RV                                              |
      | front end        | before 30 m before the front end of "the stand" |
      | reversing target | at the limit of reversing of "the MA"           |
    # A distance that stood still would be within the tolerance at first.
    And after "the distance" for 10 s the DMI keeps showing:
      | reversing target | at the limit of reversing of "the MA" |

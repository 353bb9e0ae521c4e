@RFI_ESC_TEST_PL_005
Feature: PL_005 Authority on sight over a failed level crossing that the operator has overridden

  Background: How the bench gets there
    Given the layout "l2-a-crossing"
    And the train stands 300 m before SV0
    And the operator expects the train at SV0
    And the operator fails crossing LX1
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the train passes 250 m before SV1

  Scenario: RFI_ESC_TEST_PL_005
    Given the train is in level 2, mode FS
    And the trackside shows:
      | crossing LX1 | failed |
      | MA           | at SV2 |

    * step 1
    When the operator sets the route from SV2
    Then in addition, the trackside shows:
      | route SV2 | locked |
    # Footnote 116: for SRMOD's virtual signals, stop and clear stand for their own two states
    And for 3 s the trackside keeps showing:
      | signal SV2 | stop |

    * step 2
    When the operator overrides crossing LX1
    Then in addition, the trackside shows:
      | crossing LX1 | overridden |

    * step 3
    Then the trackside shows:
      | signal SV2 | clear |
    And the RBC sends message 3 with packets 15, 80, 88, "the MA":
      | M_MAMODE          | OS              |
      | L_ACKMAMODE       | > 0 m           |
      | NID_LX            | any             |
      | Q_LXSTATUS        | 1               |
      | V_LX              | 5 km/h          |
      | Q_STOPLX          | 1               |
      | L_STOPLX          | > 0 m           |
      | start of crossing | at start of LX1 |
      | end of crossing   | at end of LX1   |
    And "the MA" has:
      | end of authority      | beyond the end of crossing of "the MA" |
      | start of mode profile | at the start of crossing of "the MA"   |
      | end of mode profile   | at the end of crossing of "the MA"     |

    * step 4
    When the driver drives on at 80 km/h
    Then the DMI shows, "the offer":
      | mode    | FS      |
      | request | mode OS |
    # It must not come early. The margin is for the odometer's error.
    And after "the offer" within 1 s the DMI shows:
      | front end | beyond 60 m before the start of acknowledgement window of "the MA" |
    When the driver acknowledges mode OS, "the confirmation"
    # The driver follows the DMI, so that it is the on-board that makes the train stop.
    And in addition, the driver selects Show speeds, "the speeds"
    Then after "the confirmation" within 600 s the on-board sends message 136 with packet 0, "the stand":
      | M_MODE    | OS                                                                                   |
      | V_TRAIN   | 0                                                                                    |
      | front end | between the start of stopping area of "the MA" and the start of crossing of "the MA" |
    And in addition, the DMI shows:
      | mode   | OS                     |
      | symbol | crossing not protected |

    * step 5
    # V_LX is the lower of the two speeds
    Then after "the speeds" and "the stand" the DMI shows:
      | mode            | OS                   |
      | permitted speed | the V_LX of "the MA" |
    When after "the stand" the driver drives on at 5 km/h regardless
    Then the on-board sends message 136 with packet 0, "the report in OS":
      | M_MODE  | OS     |
      | V_TRAIN | 5 km/h |

    * step 6
    Then the on-board sends message 136 with packet 0:
      | M_MODE             | FS                                                    |
      | min safe front end | beyond 2 m before the end of mode profile of "the MA" |
    And the DMI shows:
      | mode      | FS                     |             |
      | no symbol | crossing not protected | in addition |
    And since "the stand" the on-board sends no message 136:
      | M_MODE             | FS                                                    |
      | min safe front end | before 2 m before the end of mode profile of "the MA" |
    And since "the stand" the on-board sends no message 136:
      | M_MODE             | OS                                                     |
      | min safe front end | beyond 10 m beyond the end of mode profile of "the MA" |

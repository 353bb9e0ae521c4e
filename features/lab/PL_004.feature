@RFI_ESC_TEST_PL_004
Feature: PL_004 Authority over a protected level crossing in a station

  Background: How the bench gets there
    Given the layout "l2-a-crossing"
    And the train stands 300 m before SV0
    And the operator expects the train at SV0
    And the driver takes the train into mode FS
    And the driver drives on at 80 km/h
    And the train passes SV1

  Scenario: RFI_ESC_TEST_PL_004
    Given the train is in level 2, mode FS
    And the trackside shows:
      | crossing LX1 | open   |
      | MA           | at SV2 |

    * step 1
    When the operator sets the route from SV2
    Then the trackside shows:
      | crossing LX1 | protected |
    And the RBC sends message 3 with packets 15, 88, "the MA":
      | NID_LX     | any    |
      | Q_LXSTATUS | 0      |
      | packet 80  | absent |
    And "the MA" has:
      | end of authority | beyond the end of crossing of "the MA" |

    * step 2
    # 5 km/h is the speed over a crossing that is not protected (PL_005)
    Then the DMI shows, "the planning":
      | permitted speed | > 5 km/h            |             |
      | planned end     | at that of "the MA" | in addition |
    And the DMI shows:
      | planned speed at 1 m beyond the start of crossing of "the MA" | > 5 km/h |
    When the train passes the end of crossing of "the MA"
    Then since "the planning" the DMI keeps showing:
      | mode            | FS                     |
      | permitted speed | > 5 km/h               |
      | no symbol       | crossing not protected |
      | no notice       | crossing not protected |

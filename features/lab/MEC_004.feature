@RFI_ESC_TEST_MEC_004
Feature: MEC_004 Conditional emergency stop accepted before a station, and enforced by the brake

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV2
    And the operator sets the route from SV3
    And the operator sets the route from SV4
    And the driver takes the train into mode FS
    # The driver must not brake first.
    And the driver drives on at 60 km/h regardless
    And the train passes 420 m before SV3

  Scenario: RFI_ESC_TEST_MEC_004
    Given the train is in level 2, mode FS
    And the RBC sends message 3 with packet 15

    * step 1
    When the operator occupies track circuit TC3
    Then the RBC sends message 15, "the stop":
      | D_EMERGENCYSTOP | > 0 |

    * step 2
    Then the on-board answers "the stop" with message 147:
      | Q_EMERGENCYSTOP | 0 or 1 |

    * step 3
    Then the DMI shows:
      | notice | emergency stop |
    And after "the stop" within 120 s the DMI shows:
      | target speed | 0 km/h                             |
      | target       | at the stop location of "the stop" |

    * step 4
    Then after "the stop" within 120 s the on-board commands the brake:
      | front end | before the stop location of "the stop" |
    And after "the stop" within 120 s the DMI shows:
      | mode   | FS    |
      | symbol | brake |

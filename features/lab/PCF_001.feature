@RFI_ESC_TEST_PCF_001
Feature: PCF_001 Authority over a phase change section

  Background: How the bench gets there
    Given the layout "l2-phase-change"
    And the train stands 300 m before SV1
    And the driver takes the train into mode FS
    And the driver drives on at 100 km/h
    And the train passes 100 m beyond SV1
    And the on-board sends message 132

  Scenario: RFI_ESC_TEST_PCF_001
    Given the train is in level 2, mode FS
    And the trackside shows:
      | MA | before start of PCF1 |

    * step 1
    # On RMNA and BOFI the RBC does not wait for the request (footnote 36), so the bench lets one come first
    When on RMNA, BOFI, 10 s pass
    And the operator sets the route from SV2, "the route"

    * step 2, not on MIBO
    # Footnote 113
    Then on RMNA, BOFI, after "the start" the on-board sends message 132, "the request"
    And not on RMNA, BOFI, the on-board sends message 132, "the request"

    * step 3, not on MIBO
    Then the RBC receives "the request"

    * step 4
    # Footnote 114. A phase change is a powerless section that is passed with the main switch off.
    Then on RMNA, BOFI, after "the route" the RBC sends message 3 with packet 68, "the MA"
    And not on RMNA, BOFI, the RBC sends message 3 with packet 68, "the MA"
    And "the MA" has:
      | M_ACK            | 0                                             | on MIBO   |
      | M_ACK            | 1                                             | elsewhere |
      | M_TRACKCOND      | 9                                             |           |
      | end of authority | beyond the end of track condition of "the MA" |           |

    * step 5, not on MIBO
    Then the on-board acknowledges "the MA", "the acknowledgement"

    * step 6, not on MIBO
    Then the RBC receives "the acknowledgement"

    * step 7
    When the driver drives on at 100 km/h
    Then in addition, the DMI shows:
      | symbol    | neutral section announced                       |
      | front end | before the start of track condition of "the MA" |
    And in addition, the DMI shows:
      | symbol    | neutral section                                                                             |
      | front end | between the start of track condition of "the MA" and the end of track condition of "the MA" |
    And in addition, the DMI shows:
      | mode      | FS                                            |
      | no symbol | neutral section or neutral section announced  |
      | front end | beyond the end of track condition of "the MA" |
    And after "the MA" the train passes the end of track condition of "the MA"

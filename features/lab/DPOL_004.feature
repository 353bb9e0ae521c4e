@RFI_ESC_TEST_DPOL_004
Feature: DPOL_004 Danger point and overlap at distant, home and starting signals

  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV1
    And the operator closes signal SV2

  Scenario: RFI_ESC_TEST_DPOL_004
    Given the on-board has no session
    And the on-board does not know its position

    * step 1
    Given the driver acknowledges whatever is asked
    When the driver begins a start of mission in level 2
    Then the on-board sends message 157:
      | Q_STATUS | invalid or unknown |
    When the driver enters the train number
    And the driver enters the train data
    Then in addition, the DMI shows:
      | button | override |
    When the driver selects Override
    Then the train is in level 2, mode SR
    When the driver drives at 25 km/h to 100 m before SV1, "the move in SR"
    Then the on-board sends message 136 with packet 0:
      | M_MODE          | SR         |
      | NID_LRBG        | != unknown |
      | reference group | before SV1 |

    * step 2
    # The RBC may learn of the group from an MA request, before the report.
    Then after "the move in SR" the RBC sends message 3 with packets 15, 80, "the MA to SV2":
      | end of authority      | at SV2                             |
      | Q_DANGERPOINT         | 1                                  |
      | danger point          | beyond SV2 and before start of TC2 |
      | V_RELEASEDP           | 0 km/h                             |
      | Q_OVERLAP             | 0                                  |
      | M_MAMODE              | OS                                 |
      | start of mode profile | before SV1                         |
      | end of mode profile   | between SV1 and start of TC1       |

    * step 3
    When the driver drives on at 80 km/h, "the run to SV2"
    Then in addition, the DMI shows:
      | mode   | FS                         |
      | target | at that of "the MA to SV2" |
    And after "the run to SV2" the on-board sends message 136 with packet 0:
      | M_MODE    | FS                                                                                                       |
      | V_TRAIN   | 0 km/h                                                                                                   |
      | front end | between 300 m before the end of authority of "the MA to SV2" and the end of authority of "the MA to SV2" |
    And in addition, since "the MA to SV2" the DMI keeps showing:
      | release speed | none or 0 km/h |

    * step 4
    When the operator opens signal SV2
    Then the RBC sends message 3 with packet 15, "the MA to SV3":
      | end of authority | at SV3 and beyond that of "the MA to SV2" |
      | Q_DANGERPOINT    | 1                                         |
      | danger point     | at start of TC3                           |
      | Q_OVERLAP        | 1                                         |
      | D_STARTOL        | 0 m                                       |
      | T_OL             | infinite                                  |
      | end of overlap   | beyond start of TC3 and before end of TC3 |
      | V_RELEASEOL      | calculated on board                       |
      | packet 80        | absent                                    |

    * step 5
    When the driver drives on at 80 km/h, "the run to SV3"
    Then in addition, the DMI shows:
      | mode          | FS                         |
      | target        | at that of "the MA to SV3" |
      | release speed | > 0 km/h                   |
    And after "the run to SV3" the on-board sends message 136 with packet 0:
      | M_MODE    | FS                                                                                                       |
      | V_TRAIN   | 0 km/h                                                                                                   |
      | front end | between 300 m before the end of authority of "the MA to SV3" and the end of authority of "the MA to SV3" |

    * step 6
    When the operator sets the route from SV3
    Then the RBC sends message 3 with packet 15, "the MA to SV4":
      | end of authority | at SV4 and beyond that of "the MA to SV3" |
      | Q_DANGERPOINT    | 1                                         |
      | danger point     | at start of TC4                           |
      | V_RELEASEDP      | 0 km/h                                    |
      | Q_OVERLAP        | 1                                         |
      | packet 80        | absent                                    |

    * step 7
    When the driver drives on at 80 km/h
    Then the on-board sends message 136 with packet 0, "the report on the way":
      | M_MODE    | FS                                             |
      | V_TRAIN   | > 0 km/h                                       |
      | front end | beyond the end of authority of "the MA to SV3" |

    * step 8
    # Footnote 26
    Then the on-board sends message 136 with packet 0:
      | M_MODE    | FS                                             |
      | V_TRAIN   | 0 km/h                                         |
      | front end | before the end of authority of "the MA to SV4" |
    # The RBC may learn of the standstill from an MA request, before this report.
    And after "the report on the way" the RBC sends message 3 with packet 15, "the MA at the stand":
      | end of authority | at that of "the MA to SV4" |
      | D_STARTOL        | 0 m if sent                |
      | D_OL             | 0 m if sent                |
    And if "the MA to SV4" has D_STARTOL and D_OL > 0 m, "the MA at the stand" has:
      | Q_OVERLAP | 0 |
    And if "the MA to SV4" has D_STARTOL and D_OL 0 m, "the MA at the stand" has:
      | Q_OVERLAP | 1 |
    And in addition, the DMI shows:
      | mode          | FS                                                  |
      | release speed | none or 0 km/h or as given by "the MA at the stand" |

    * step 9
    When the operator sets the route from SV4
    Then the RBC sends message 3 with packet 15:
      | end of authority | beyond that of "the MA to SV4" |
      | packet 80        | absent                         |

    * step 10
    When the driver drives on at 80 km/h
    Then the on-board sends message 136 with packet 0:
      | M_MODE             | FS                                             |
      | V_TRAIN            | > 0 km/h                                       |
      | min safe front end | beyond the end of authority of "the MA to SV4" |

@RFI_ESC_TEST_DPOL_006
Feature: DPOL_006 Danger point and overlap between two stations with no block signal, danger point at the points

  Background: How the bench gets there
    Given the layout "l2-two-stations"
    And the train stands 300 m before SV1

  Scenario: RFI_ESC_TEST_DPOL_006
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
    When the driver drives at 25 km/h to 100 m before SV1
    Then the on-board sends message 136 with packet 0:
      | M_MODE          | SR         |
      | NID_LRBG        | != unknown |
      | reference group | before SV1 |

    * step 2
    When the operator sets the route from SV1
    Then the RBC sends message 3 with packet 15, "the MA to SV2":
      | end of authority | at SV2              |
      | Q_DANGERPOINT    | 1                   |
      | danger point     | at end of TC2       |
      | V_RELEASEDP      | calculated on board |

    * step 3
    When the driver drives on at 80 km/h, "the run to SV2"
    Then in addition, the DMI shows:
      | mode          | FS                         |
      | target        | at that of "the MA to SV2" |
      | release speed | > 0 km/h                   |
    And after "the run to SV2" the on-board sends message 136 with packet 0:
      | M_MODE    | FS                                                                                                       |
      | V_TRAIN   | 0 km/h                                                                                                   |
      | front end | between 300 m before the end of authority of "the MA to SV2" and the end of authority of "the MA to SV2" |

    * step 4
    When the operator sets the route from SV2
    # The last column says SV4; the row means SV3.
    Then the RBC sends message 3 with packet 15, "the MA to SV3":
      | end of authority | at SV3 and beyond that of "the MA to SV2" |
      | Q_DANGERPOINT    | 1                                         |
      | danger point     | at points of TC3                          |
      | Q_OVERLAP        | 1                                         |
      | end of overlap   | at end of TC3                             |
      | V_RELEASEOL      | calculated on board                       |
      | packet 80        | absent                                    |

    * step 5
    When the driver drives on at 80 km/h
    Then the on-board sends message 136 with packet 0, "the report on the way":
      | M_MODE    | FS                                             |
      | V_TRAIN   | > 0 km/h                                       |
      | front end | beyond the end of authority of "the MA to SV2" |

    * step 6
    Then the on-board sends message 136 with packet 0:
      | M_MODE    | FS                                             |
      | V_TRAIN   | 0 km/h                                         |
      | front end | before the end of authority of "the MA to SV3" |
    # The RBC may learn of the standstill from an MA request, before this report.
    And after "the report on the way" the RBC sends message 3 with packet 15:
      | end of authority | at that of "the MA to SV3" |
      | Q_OVERLAP        | 0                          |

    * step 7
    When the operator sets the route from SV3
    Then the RBC sends message 3 with packet 15:
      | end of authority | beyond that of "the MA to SV3" |
      | packet 80        | absent                         |

    * step 8
    When the driver drives on at 80 km/h
    Then the on-board sends message 136 with packet 0:
      | M_MODE             | FS                                             |
      | V_TRAIN            | > 0 km/h                                       |
      | min safe front end | beyond the end of authority of "the MA to SV3" |

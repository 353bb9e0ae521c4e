@RFI_ESC_TEST_LINEA_L1NTC_004
Feature: LINEA_L1NTC_004 Line run from level 1 with radio infill into level NTC

  Background: How the bench gets there
    Given the layout "l1-ri-exit-ls"
    And the train stands 100 m before S1

  Scenario: RFI_ESC_TEST_LINEA_L1NTC_004
    Given the on-board has no session

    * step 1, optional
    When the operator sets the route from S1

    * step 2
    When the driver starts a mission in level 1
    And the driver acknowledges mode SR
    # The table has the radio symbol here. No connection is ordered before step 4, so step 5 looks for it.
    Then the DMI shows:
      | level | 1  |
      | mode  | SR |

    * step 3
    When the driver drives on at 25 km/h

    * step 4
    Then the train reads a balise group with packet 133, "PI n":
      | Q_RIU | 1 |
    And within 300 s the on-board asks the RIU for a safe connection, "the connection"
    And within 60 s the on-board sends the RIU message 155

    * step 5
    Then the RIU sends message 32:
      | M_VERSION | 32 | on DONO |
      | M_VERSION | 33 | on VIVO |
    # Footnote 203
    And the on-board sends the RIU message 159 with packet 2 or 3:
      | packet 3 | present | for MR1         |
      | packet 3 | present | on DONO, for R2 |
      | packet 2 | present | on VIVO, for R2 |
    When the driver drives on
    Then the DMI shows:
      | symbol            | radio up |
      | mode              | FS       |
      | planned end speed | any      |

    * step 6
    Then after "the connection" the train reads a balise group with packets 12, 5, 21, 27, 133:
      | NID_BG       | the 133.NID_BG of "PI n" |
      | L_ENDSECTION | > 0 m                    |
      | Q_RIU        | 1                        |
      | NID_RIU      | any                      |
      | NID_RADIO    | any                      |
      | D_INFILL     | any                      |

    * step 7
    When the driver drives on
    Then the train is running in level 1, mode FS

    * step 8
    Then the train reads a balise group with packet 41, "PI m":
      | 41.M_LEVELTR | level NTC |
    And within 60 s the RIU sends message 37 with packet 80:
      | M_MAMODE | LS |

    * step 9
    When the driver drives on at 40 km/h
    # The mode profile of step 8 stops a train whose driver does not accept it.
    And the driver acknowledges mode LS
    And the driver drives on at 40 km/h

    * step 10
    # On another track this may come before the request for LS.
    Then after "PI m" within 1200 s the DMI shows, "the request":
      | level   | 1         |
      | request | level NTC |

    * step 11
    When after "the request" the driver acknowledges level NTC
    Then in addition, the DMI shows:
      | no request | level NTC |

    * step 12
    When the driver acknowledges whatever is asked
    And the driver drives on
    Then the DMI shows:
      | level | NTC 11 |
      | mode  | SN     |

    * step 13
    Then after "PI m" the train reads a balise group with packet 41:
      | D_LEVELTR | now or 0 m |
    And within 300 s the on-board sends the RIU message 156
    And the RIU sends message 39

    * step 14
    When the driver drives on
    Then the train comes to a stand
    And the train is in level NTC, mode SN
    # Section 4.3.2 counts an unexpected brake against a run on the line.
    And since "PI n" the on-board commands no brake

    * step 15
    When the driver closes the desk

@RFI_ESC_TEST_MA_006
Feature: MA_006 Entry into a station on sight, in level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-station"
    And the train stands 100 m before S1
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the RIU sends message 37

  Scenario: RFI_ESC_TEST_MA_006
    Given the train is in level 1, mode FS
    And the on-board has a session

    * step 1
    Then the train reads a balise group with packet 12, "PI n":
      | end of authority | at S2 |
    And the DMI shows:
      | planned end | at that of "PI n" |

    * step 2
    Then after "PI n" the on-board sends the RIU message 153 with packet 0, "the end of infill":
      | Q_INFILL | 1                   |
      | NID_C    | the group of "PI n" |
      | NID_BG   | the group of "PI n" |
      | NID_LRBG | the group of "PI n" |
    And after "PI n" the on-board sends the RIU message 153 with packet 0, "the request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |

    * step 3
    Then the RIU sends message 37 with packets 136, 12, "the infill at stop":
      | NID_LRBG    | as in "the request"         |
      | 136.NID_BG  | the NID_BG of "the request" |
      | V_MAIN      | 0 km/h                      |
      | V_RELEASEDP | calculated on board         |
    When in addition, the driver drives on
    Then the DMI shows:
      | release speed | > 0 km/h |

    * step 4
    When the operator occupies track circuit TC2B

    * step 5
    When the operator overrides track circuit TC2B

    * step 6
    When the operator sets the route from S2, "the route"
    Then the trackside shows:
      | signal S2 | on sight |

    * step 7
    Then after "the route" the RIU sends message 37 with packets 136, 12, 80, 5, 27, 21, "the infill on sight":
      | NID_LRBG            | as in "the request"         |
      | 136.NID_BG          | the NID_BG of "the request" |
      | end of authority    | at S3                       |
      | D_MAMODE            | 0 m                         |
      | M_MAMODE            | OS                          |
      | end of mode profile | at S3                       |
      | V_MAMODE            | 30 km/h                     |
      | L_ACKMAMODE         | 100 m                       |

    * step 8
    # Until it is acknowledged, the start of OS is a stop with no release speed (Subset-026 5.9.3.5).
    Then the on-board receives "the infill on sight"
    And after "the infill on sight" the DMI shows:
      | mode          | FS             |
      | target speed  | 0 km/h         |
      | release speed | none or 0 km/h |

    * step 9
    # Below V_MAMODE, so that only the distance holds the request back.
    When the driver drives on at 25 km/h
    Then the DMI shows, "the request for OS":
      | request | mode OS |
    And after "the request for OS" within 0 s the DMI shows:
      | front end | between 40 m before the start of acknowledgement window of "the infill on sight" and the start of mode profile of "the infill on sight" |

    * step 10
    Then the DMI shows:
      | mode    | FS      |
      | request | mode OS |

    * step 11
    When the driver acknowledges mode OS
    Then the DMI shows:
      | mode       | OS      |
      | no request | mode OS |

    * step 12
    When the driver drives on at 25 km/h
    Then the train reads a balise group with packets 12, 80, "PI n+1":
      | NID_BG   | the 133.NID_BG of "PI n" |
      | M_MAMODE | OS                       |

    * step 13
    Then after "PI n+1" the on-board sends the RIU message 153 with packet 0, "the second end of infill":
      | Q_INFILL | 1                     |
      | NID_C    | the group of "PI n+1" |
      | NID_BG   | the group of "PI n+1" |
      | NID_LRBG | the group of "PI n+1" |
    And the RIU receives "the second end of infill"
    And after "the second end of infill" for 10 s the RIU sends no message 37:
      | NID_LRBG   | the group of "PI n+1" |
      | 136.NID_BG | the group of "PI n+1" |
    When in addition, the driver selects Show speeds
    Then the DMI shows:
      | mode            | OS      |
      | permitted speed | 30 km/h |

    * step 14
    When the operator sets the route from S3, "the departure route"
    Then the trackside shows:
      | signal S3 | clear |

    * step 15
    # OS takes no infill, so the train goes up to the clear signal under the release speed.
    When the driver drives on at 20 km/h regardless
    Then the train reads a balise group with packet 12, "PI n+2":
      | NID_BG    | the 133.NID_BG of "PI n+1" |
      | packet 80 | absent                     |
    And the DMI shows:
      | mode        | FS                  |             |
      | planned end | at that of "PI n+2" | in addition |

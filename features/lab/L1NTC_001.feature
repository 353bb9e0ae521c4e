@RFI_ESC_TEST_L1NTC_001
Feature: L1NTC_001 Exit from level 1 with radio infill into level NTC

  Background: How the bench gets there
    Given the layout "l1-ri-exit"
    And the train stands 100 m before S2
    And the operator sets the route from S1
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the RIU sends message 37

  Scenario: RFI_ESC_TEST_L1NTC_001
    Given the train is running in level 1, mode FS
    And the on-board has a session

    * step 1
    # Footnote 29: V_EMA is called V_LOA on DONO. The two columns differ by 5 m on the end of authority.
    Then the train reads a balise group with packets 12, 41, "PI n":
      | end of authority | between S4 and 5 m beyond S4 |
      | V_EMA            | > 0 km/h                     |
      | level transition | beyond 5 m beyond S4         |
      | 41.M_LEVELTR     | level NTC                    |
      | 41.NID_NTC       | 11                           |
      | L_ACKLEVELTR     | 100 m                        |
    And the DMI shows:
      | announced level   | NTC 11              |
      | no request        | level NTC           |
      | planned end speed | the V_EMA of "PI n" |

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
    # Footnotes 30 and 31
    Then the RIU sends message 37 with packets 136, 12, "the infill":
      | NID_LRBG     | as in "the request"         |         |
      | 136.NID_BG   | the NID_BG of "the request" |         |
      | L_ENDSECTION | 8 m                         |         |
      | V_EMA        | > 0 km/h                    |         |
      | packet 41    | present                     | on VIVO |
      | D_LEVELTR    | >= 5 m                      | on VIVO |
      | 41.M_LEVELTR | level NTC                   | on VIVO |
      | 41.NID_NTC   | 11                          | on VIVO |
      | L_ACKLEVELTR | 100 m                       | on VIVO |

    * step 4
    When the driver drives on at 30 km/h
    Then the DMI shows:
      | level   | 1         |
      | request | level NTC |

    * step 5
    When the driver acknowledges level NTC
    Then in addition, the DMI shows:
      | no request | level NTC |

    * step 6
    When the driver acknowledges whatever is asked
    # Footnote 32
    Then after "PI n" the train reads a balise group with packets 137, 12, 41, "PI n+1":
      | NID_BG       | the 133.NID_BG of "PI n" |         |
      | L_ENDSECTION | 8 m                      |         |
      | V_EMA        | > 0 km/h                 |         |
      | D_LEVELTR    | now                      | on VIVO |
      | D_LEVELTR    | 0 m                      | on DONO |
      | 41.M_LEVELTR | level NTC                |         |
      | 41.NID_NTC   | 11                       |         |
      | L_ACKLEVELTR | 0 m                      |         |

    * step 7
    Then after "PI n+1" within 3 s the DMI shows:
      | level | NTC 11 |
      | mode  | SN     |
    And after "PI n" within 1200 s the DMI shows, "the change":
      | level | NTC 11 |
    And "the change" comes at most 3 s or 30 m before "PI n+1"

    * step 8
    Then the train reads a balise group with packet 133:
      | Q_RIU    | 0   |
      | D_INFILL | 0 m |

    * step 9
    # Subset-026 3.9.3.16 ends the session as soon as level 1 is left, so this may come before step 8.
    Then after "PI n+1" within 300 s the on-board sends the RIU message 156

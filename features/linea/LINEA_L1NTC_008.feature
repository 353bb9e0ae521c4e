@RFI_ESC_TEST_LINEA_L1NTC_008
Feature: LINEA_L1NTC_008 Line run from level 1 LS into another national system

  Background: How the bench gets there
    Given the layout "l1-ls-exit-kvb"
    And the train stands 100 m before S1

  Scenario: RFI_ESC_TEST_LINEA_L1NTC_008
    Given the train is standing

    * step 1
    When the operator sets the route from S1

    * step 2
    When the driver starts a mission in level 1
    Then the DMI shows:
      | level   | 1       |
      | mode    | SB      |
      | request | mode SR |

    * step 3
    When the driver acknowledges mode SR
    Then the DMI shows:
      | mode       | SR      |
      | no request | mode SR |

    * step 4
    When the driver drives on at 25 km/h
    Then the train reads a balise group with packet 80, "the signal":
      | M_MAMODE | LS |
    And the DMI shows:
      | mode    | LS      |
      | request | mode LS |

    * step 5
    When the driver acknowledges mode LS
    Then the DMI shows:
      | mode       | LS      |
      | no request | mode LS |

    * step 6
    When the driver drives on at 60 km/h
    Then the train is running in level 1, mode LS

    * step 7
    # Footnote 206
    Then the train reads a balise group with packet 41, "the announcement":
      | 41.M_LEVELTR | level NTC |
      | 41.NID_NTC   | 8         |
    And the DMI shows:
      | announced level | NTC 8     |
      | no request      | level NTC |

    * step 8
    When the driver drives on at 60 km/h
    Then the DMI shows:
      | level   | 1           |
      | request | level NTC 8 |

    * step 9
    When the driver acknowledges level NTC 8
    Then the DMI shows:
      | no request      | level NTC 8 |
      | announced level | NTC 8       |

    * step 10
    Then after "the announcement" the train reads a balise group with packet 41, "the border":
      | 41.M_LEVELTR | level NTC  |
      | D_LEVELTR    | now or 0 m |
    And within 3 s the DMI shows:
      | level | NTC 8 |
      | mode  | SN    |
    And after "the announcement" within 1200 s the DMI shows, "the change":
      | level | NTC 8 |
    And "the change" comes at most 3 s or 80 m before "the border"
    # Section 4.3.2 counts an unexpected brake against a run on the line.
    And since "the signal" the on-board commands no brake
    And after "the border" for 6 s the on-board commands no brake

    * step 11, optional
    # The table gives the rest of the run no weight in the verdict.
    When the driver drives on
    Then the train comes to a stand

    * step 12, optional
    When the driver closes the desk

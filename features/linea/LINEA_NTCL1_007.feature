@RFI_ESC_TEST_LINEA_NTCL1_007
Feature: LINEA_NTCL1_007 Line run from another national system into level 1 LS

  Background: How the bench gets there
    Given the layout "l1-ls-entry-kvb"
    And the train stands 100 m before S1
    And the operator sets the route from S1

  Scenario: RFI_ESC_TEST_LINEA_NTCL1_007
    Given the train is standing

    * step 1
    When the operator sets the route from S3

    * step 2
    When the driver starts a mission in level NTC 8
    And the driver acknowledges mode SN
    Then the DMI shows:
      | level | NTC 8 |
      | mode  | SN    |

    * step 3
    When the driver drives on at 60 km/h

    * step 4
    Then the train reads a balise group with packets 41, 3, "the announcement":
      | 41.M_LEVELTR | level 1 |
      | D_LEVELTR    | > 0 m   |
    And the DMI shows:
      | announced level | 1       |
      | no request      | level 1 |

    * step 5
    When the driver drives on at 60 km/h
    Then the DMI shows:
      | level   | NTC 8   |
      | request | level 1 |

    * step 6
    When the driver acknowledges level 1
    Then the DMI shows:
      | no request      | level 1 |
      | announced level | 1       |

    * step 7
    Then after "the announcement" the train reads a balise group with packets 12, 5, 21, 27, 41, 52, 80, "the border":
      | L_ENDSECTION | > 0 m   |
      | D_LEVELTR    | 0 m     |
      | 41.M_LEVELTR | level 1 |
      | M_MAMODE     | LS      |
    And within 3 s the DMI shows:
      | level   | 1       |
      | mode    | LS      |
      | request | mode LS |
    And after "the announcement" within 1200 s the DMI shows, "the change":
      | level | 1 |
    And "the change" comes at most 3 s or 80 m before "the border"

    * step 8
    When the driver acknowledges mode LS
    Then the DMI shows:
      | mode       | LS      |
      | no request | mode LS |

    * step 9
    When the driver acknowledges whatever is asked
    And the driver drives on
    Then the train comes to a stand
    And the train is in level 1, mode LS
    # Section 4.3.2 counts an unexpected brake against a run on the line.
    And since "the announcement" the on-board commands no brake

    * step 10, optional
    # The table gives it no weight in the verdict.
    When the driver closes the desk

@RFI_ESC_TEST_LINEA_L1NTC_006
Feature: LINEA_L1NTC_006 Line run from level 1 LS into SCMT

  Background: How the bench gets there
    Given on PTLU_IT, the layout "l1-ls-exit-direct"
    And not on PTLU_IT, the layout "l1-ls-exit"
    And on CHIASSO, PTLU_IT, the train stands 320 m before S1
    And not on CHIASSO, PTLU_IT, the train stands 100 m before S1

  Scenario: RFI_ESC_TEST_LINEA_L1NTC_006
    Given the train is standing

    * step 1
    When the operator sets the route from S1

    * step 2
    When the driver begins a start of mission in level 1
    # Footnote 204: the train stands between the order of a cover and the covered group.
    And on CHIASSO, the driver enters VBC marker 2 of country 455 for 2 days
    And the driver enters the train number
    And the driver enters the train data
    And the driver selects Start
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
    When the driver drives on at 25 km/h, "the departure"
    Then the train is running, "the start in SR"
    # The covered group must not stop it.
    And on CHIASSO, for 30 s the on-board commands no brake

    * step 5, optional
    # Footnote 205: steps 6 to 10 need a block section before the border. Luino has none, and Domodossola only at Domo II.
    Then the train is running in level 1, mode SR

    * step 6, not on PTLU_IT, optional on ISDO_IT
    Then after "the departure" within 600 s the train reads a balise group with packets 5, 12, 21, 27, 80, "the signal":
      | M_MAMODE  | LS     |
      | packet 41 | absent |
    And after "the signal" the DMI shows:
      | mode    | LS      |
      | request | mode LS |

    * step 7, not on PTLU_IT, optional on ISDO_IT
    # A run that has taken step 6 owes steps 7 to 10 too.
    Then "the signal" is a telegram with packet 80
    When the driver acknowledges mode LS
    Then the DMI shows:
      | mode       | LS      |
      | no request | mode LS |

    * step 8, not on PTLU_IT, optional on ISDO_IT
    Then "the signal" is a telegram with packet 80
    When the driver drives on at 60 km/h
    Then the train is running in level 1, mode LS

    * step 9, not on PTLU_IT, optional on ISDO_IT
    Then after "the departure" within 1200 s the train reads a balise group with packet 41, "the announcement":
      | 41.M_LEVELTR | level NTC |
      | 41.NID_NTC   | 11        |
    And after "the announcement" the DMI shows:
      | announced level | NTC 11 |

    * step 10, not on PTLU_IT, optional on ISDO_IT
    Then "the signal" is a telegram with packet 80
    And after "the announcement" within 600 s the DMI shows:
      | level   | 1         |
      | request | level NTC |

    * step 11
    When the driver acknowledges level NTC
    Then the DMI shows:
      | no request      | level NTC |
      | announced level | NTC 11    |

    * step 12
    Then after "the departure" the train reads a balise group with packet 41, "the border":
      | 41.M_LEVELTR | level NTC  |
      | 41.NID_NTC   | 11         |
      | D_LEVELTR    | now or 0 m |
    And within 3 s the DMI shows:
      | level | NTC 11 |
      | mode  | SN     |
    And after "the start in SR" within 1200 s the DMI shows, "the change":
      | level | NTC 11 |
    And "the change" comes at most 3 s or 80 m before "the border"
    # Section 4.3.2 counts an unexpected brake against a run on the line.
    And since "the start in SR" the on-board commands no brake
    And after "the border" for 6 s the on-board commands no brake

    * step 13, optional
    # The table gives the rest of the run no weight in the verdict.
    When the driver drives on
    Then the train comes to a stand

    * step 14, optional
    When the driver closes the desk

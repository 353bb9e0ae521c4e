@RFI_ESC_TEST_NTCL1_002
Feature: NTCL1_002 Entry from level NTC into level 1 LS

  Background: How the bench gets there
    Given the layout "l1-ls-entry"
    And the train stands 100 m before S1
    And the operator sets the route from S1
    And the driver takes the train into mode SN
    And the driver drives on at 60 km/h
    And the train passes S1

  Scenario: RFI_ESC_TEST_NTCL1_002
    Given the train is running in level NTC 11, mode SN

    * step 1
    Then the train reads a balise group with packets 41, 3, "the announcement":
      | 41.M_LEVELTR     | level 1              |
      | level transition | beyond 5 m beyond S2 |

    * step 2
    Then the DMI shows:
      | level           | NTC |
      | announced level | 1   |

    * step 3
    When the driver acknowledges level 1
    Then in addition, the DMI shows:
      | no request | level 1 |

    * step 4
    # Footnote 86
    Then after "the announcement" the train reads a balise group with packets 12, 5, 21, 27, 41, 80, "the border":
      | end of authority | at S3   |                            |
      | D_LEVELTR        | 0 m     | on ISDO_IT, CHIASSO        |
      | D_LEVELTR        | now     | on PTLU_IT, VENTIMIGLIA_IT |
      | 41.M_LEVELTR     | level 1 |                            |
      | M_MAMODE         | LS      |                            |
    And within 3 s the DMI shows, "the request":
      | level   | 1       |
      | mode    | LS      |
      | request | mode LS |
    And after "the announcement" within 1200 s the DMI shows, "the change":
      | level | 1 |
    And "the change" comes at most 3 s or 30 m before "the border"

    * step 5
    When the driver acknowledges mode LS, "the acknowledgement"
    Then "the acknowledgement" comes within 5 s of "the request"
    And the DMI shows:
      | mode       | LS      |
      | no request | mode LS |
    And since "the request" the on-board commands no brake
    And for 10 s the on-board commands no brake

@RFI_ESC_TEST_MA_008
Feature: MA_008 Departure from a station in level 1 LS

  Background: How the bench gets there
    Given the layout "l1-ls-station"
    And the train stands 100 m before S3
    And the operator sets the route from S3
    And the operator closes signal S4

  Scenario: RFI_ESC_TEST_MA_008
    Given the train is standing

    * step 1
    When the driver starts a mission in level 1
    And the driver acknowledges mode SR
    Then the DMI shows:
      | level | 1  |
      | mode  | SR |

    * step 2
    When the driver drives on at 25 km/h

    * step 3
    Then the train reads a balise group with packets 5, 12, 21, 27, 80:
      | V_MAIN           | > 0 km/h |
      | M_MAMODE         | LS       |
      | end of authority | at S4    |
    And the DMI shows, "the request":
      | mode    | LS      |
      | request | mode LS |

    * step 4
    When the driver acknowledges mode LS, "the acknowledgement"
    Then "the acknowledgement" comes within 5 s of "the request"
    And the DMI shows:
      | mode       | LS      |
      | no request | mode LS |
    And since "the request" the on-board commands no brake
    And for 10 s the on-board commands no brake

@RFI_ESC_TEST_ACK_001
Feature: ACK_001 Mode LS and a fixed text, acknowledged one after the other

  Background: How the bench gets there
    Given the layout "l1-ls-station"
    And the train stands 100 m before S2
    And the operator sets the route from S2
    And the driver takes the train into mode SR

  Scenario: RFI_ESC_TEST_ACK_001
    Given the train is standing in level 1, mode SR

    * step 1
    When the driver drives on at 25 km/h

    * step 2
    Then the train reads a balise group with packets 12, 76, 80, "the signal":
      | M_MAMODE | LS              |
      | Q_TEXT   | acknowledgement |
    And the DMI shows, "the request":
      | request | mode LS |
      | LSSMA   | 0 km/h  |

    * step 3
    When the driver acknowledges mode LS, "the acknowledgement"
    Then "the acknowledgement" comes within 5 s of "the request"
    And the DMI shows:
      | mode       | LS                     |
      | no request | mode LS                |
      | request    | notice acknowledgement |

    * step 4
    # The brake is due only after both 3 s and 100 m. The bench's driver lets the first go by.
    When 3 s pass
    And the driver acknowledges notice acknowledgement, "the second acknowledgement"
    Then "the second acknowledgement" comes within 3 s or 100 m of "the signal"
    And the DMI shows:
      | no request | any |
    And since "the signal" the on-board commands no brake
    And for 20 s the on-board commands no brake

@RFI_ESC_TEST_L1L1_002
Feature: L1L1_002 Entry from a neighbouring network in level 1 LS brings RFI's national values

  Background: How the bench gets there
    Given the layout "l1-ls-neighbour"
    And the train stands 50 m before PIF
    And the operator sets the route from S2
    And the driver takes the train into mode SR
    And the driver drives on at 25 km/h
    And the train passes 20 m beyond PIF

  Scenario: RFI_ESC_TEST_L1L1_002
    Given the train is in level 1, mode SR or LS
    And the train reads a balise group with packet 3:
      | V_NVSTFF | != 30 km/h |

    * step 1
    Then the train reads a balise group with packet 3:
      | V_NVSTFF | 30 km/h |

    * step 2, optional
    # Steps 2 and 3 are for a train that comes in SR, as the bench's does.
    Then within 0 s the train is in mode SR
    And the train reads a balise group with packets 12, 80, "the signal":
      | M_MAMODE | LS |
    And after "the signal" the DMI shows, "the change of mode":
      | mode | LS |

    * step 3, optional
    # A run that has taken step 2 owes this step too.
    Then "the signal" is a telegram with packet 80
    When the driver acknowledges mode LS, "the acknowledgement"
    Then "the acknowledgement" comes within 5 s of "the change of mode"
    And the DMI shows:
      | mode       | LS      |
      | no request | mode LS |
    And since "the change of mode" the on-board commands no brake
    And for 10 s the on-board commands no brake

    * step 4
    When the driver acknowledges whatever is asked
    And the driver drives on
    Then the train is running in level 1, mode LS

    * step 5
    Then the train comes to a stand
    And in addition, the train is in level 1, mode LS
    When the driver closes the desk

    * step 6
    When the driver starts a mission in level 1
    Then the DMI shows:
      | level | 1  |
      | mode  | SR |

    * step 7
    When the driver selects Show speeds
    Then the DMI shows:
      | mode            | SR      |
      | permitted speed | 30 km/h |

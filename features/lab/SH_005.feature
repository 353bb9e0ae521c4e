@RFI_ESC_TEST_SH_005
Feature: SH_005 Overrunning the shunting limit, in level 1 LS

  Background: How the bench gets there
    Given the layout "l1-ls-station"
    And the train stands 300 m before S3
    And the driver takes the train into mode SR
    And the driver drives at 25 km/h to 100 m before S3
    And the train passes 150 m before S3
    And the train comes to a stand
    And the driver stops the train

  Scenario: RFI_ESC_TEST_SH_005
    Given the train is standing in level 1, mode SR
    And the train reads a balise group with packet 3:
      | V_NVSHUNT | 30 km/h |

    * step 1
    When the driver selects Shunting
    Then the DMI shows:
      | mode | SH |
    When in addition, the driver selects Show speeds
    Then the DMI shows:
      | permitted speed | 30 km/h |

    * step 2
    When the driver drives on at 20 km/h
    Then the train reads a balise group with packet 132, "the limit":
      | Q_ASPECT | stop |
    And the on-board commands the emergency brake
    And the DMI shows:
      | mode | TR |

    * step 3
    Then the train comes to a stand, "the stand"
    And the DMI shows:
      | request | mode TR |
    # The trip must not be offered for acknowledgement while the train still moves.
    And after "the limit" within 1200 s the DMI shows, "the offer":
      | request | mode TR |
    And "the offer" comes at most 2 s before "the stand"

    * step 4
    When the driver acknowledges mode TR
    Then the DMI shows:
      | mode | PT |

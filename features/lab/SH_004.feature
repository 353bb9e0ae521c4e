@RFI_ESC_TEST_SH_004
Feature: SH_004 Overrunning the shunting limit, in level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-station"
    And the train stands 100 m before S1
    And the operator sets the route from S2
    And the driver takes the train into mode FS
    And the driver drives to 100 m before S3
    And the train passes 150 m before S3
    And the train comes to a stand
    And the driver stops the train

  Scenario: RFI_ESC_TEST_SH_004
    Given the train is standing in level 1, mode FS
    And the on-board has a session
    And the RIU sends message 37:
      | 136.NID_BG | balise group PI3 |
    And the train reads a balise group with packet 3:
      | V_NVSHUNT | 30 km/h |
    And the trackside shows:
      | RIU session    | established |                |
      | shunting route | set         | on a real site |

    * step 1
    When the driver selects Shunting, "the selection"
    Then the DMI shows:
      | mode | SH |
    And the on-board sends the RIU message 156, "the termination"
    When in addition, the driver selects Show speeds
    Then the DMI shows:
      | permitted speed | 30 km/h |

    * step 2
    Then after "the termination" the RIU sends message 39
    And for 10 s the RIU sends no message 37

    * step 3
    When the driver drives on at 20 km/h
    Then the train reads a balise group with packet 132, "the limit":
      | Q_ASPECT | stop |
    And the on-board commands the emergency brake
    And the DMI shows:
      | mode | TR |

    * step 4
    Then the train comes to a stand, "the stand"
    And the DMI shows:
      | request | mode TR |
    # The trip must not be offered for acknowledgement while the train still moves.
    And after "the limit" within 1200 s the DMI shows, "the offer":
      | request | mode TR |
    And "the offer" comes at most 2 s before "the stand"

    * step 5
    When the driver acknowledges mode TR
    Then the DMI shows:
      | mode | PT |

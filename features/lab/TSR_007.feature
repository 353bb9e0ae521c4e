@RFI_ESC_TEST_TSR_007
Feature: TSR_007 The RBC revokes a temporary speed restriction within the authority

  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the operator sets TSR T1 of 30 km/h from 100 m beyond SV2 to 400 m beyond SV2
    And the driver takes the train into mode FS
    And the driver drives on at 80 km/h
    And the train reaches 40 km/h

  Scenario: RFI_ESC_TEST_TSR_007
    Given the train is running in level 2, mode FS or OS
    And the RBC sends a message with packet 65, "the restriction"
    And in addition, the DMI shows:
      | planned speed at 10 m beyond the start of TSR of "the restriction" | the V_TSR of "the restriction" |

    * step 1
    When the operator revokes TSR T1
    Then the RBC sends message 24 with packet 66, "the revocation":
      | M_ACK   | 1                       |
      | NID_TSR | as in "the restriction" |
      | NID_TSR | the most restrictive    |

    * step 2
    Then the on-board acknowledges "the revocation"

    * step 3
    Then in addition, the DMI shows, "the update":
      | planned speed at 10 m beyond the start of TSR of "the restriction" | > the V_TSR of "the restriction" |
    When the driver drives on at 80 km/h
    # The restriction is no longer the target. A recorder has the target speed, and not the planning area.
    Then the DMI shows:
      | target speed | none or != the V_TSR of "the restriction"                                                          |
      | front end    | between 200 m before the start of TSR of "the restriction" and the end of TSR of "the restriction" |
    And the train passes the start of TSR of "the restriction"
    And the DMI shows:
      | permitted speed | > the V_TSR of "the restriction"                                                      |
      | front end       | between the start of TSR of "the restriction" and the end of TSR of "the restriction" |
    And in addition, since "the update" the on-board commands no brake

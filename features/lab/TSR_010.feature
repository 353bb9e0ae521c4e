@RFI_ESC_TEST_TSR_010
Feature: TSR_010 A slow restriction in an occupied section, sent with the first authority

  # An earlier mission leaves a valid position in the first window.
  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the operator expects the train at SV1
    And the driver takes the train into mode SR
    And the driver drives to 100 m before SV1
    And the train comes to a stand beyond PI1A
    And the driver closes the desk
    And the safe connection is released
    And the operator occupies track circuit TC1B
    And the operator sets TSR T1 of 20 km/h from 100 m beyond SV1 to 200 m beyond SV1
    And the driver begins a start of mission
    And the driver enters the train number
    And the driver enters the train data
    And the RBC sends message 8
    And 5 s pass

  Scenario: RFI_ESC_TEST_TSR_010
    Given the train is standing in level 2, mode SB
    And the on-board has a session
    And the on-board knows its position
    And the trackside shows:
      | first window | inside   |
      | train data   | accepted |
      | TSR T1       | active   |
    And a log shows these places:
      | SV1 | the next signal |

    * step 1
    When the driver selects Start

    * step 2
    Then the on-board sends message 132, "the request"

    * step 3
    Then the RBC receives "the request"

    * step 4
    Then the trackside shows:
      | section SV1 | OS |

    * step 5
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 80, 65, "the MA":
      | M_ACK               | 1         |
      | M_MAMODE            | OS        |
      | end of mode profile | at SV2    |
      | V_TSR               | < 30 km/h |
    And "the MA" has:
      | end of authority | beyond the end of mode profile of "the MA" |

    * step 6
    Then the on-board acknowledges "the MA"

    * step 7
    Then the DMI shows:
      | mode    | SB      |
      | request | mode OS |

    * step 8
    When the driver acknowledges mode OS, "the confirmation"
    Then the on-board sends message 136 with packet 0:
      | M_MODE | OS |
    And after "the confirmation" the DMI shows:
      | mode | OS |

    * step 9
    # The table lists no message for this text, but the on-board can show only what it is sent.
    Then after "the request" within 1200 s the RBC sends a message with packet 72, which may be "the MA", "the text":
      | X_TEXT | "Rallentamento a V * dal km * al km *" |
    And after "the confirmation" and "the text" the DMI shows:
      | text | "Rallentamento a V * dal km * al km *" |

    * step 10
    When in addition, after "the confirmation" the driver selects Show speeds, "the speeds"
    And after "the confirmation" the driver drives on
    And the train passes the start of TSR of "the MA", "the arrival"
    Then after "the speeds" and "the arrival" the DMI shows:
      | mode            | OS                                                                  |
      | permitted speed | the V_TSR of "the MA"                                               |
      | front end       | between the start of TSR of "the MA" and the end of TSR of "the MA" |

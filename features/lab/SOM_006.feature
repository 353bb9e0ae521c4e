@RFI_ESC_TEST_SOM_006
Feature: SOM_006 Start of mission in level 2 with an invalid or unknown position, into staff responsible

  # Switching off leaves a stored position that is invalid, and that the on-board must give up on message 41.
  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the driver takes the train into mode FS
    And the driver drives to 50 m before PI2A
    And the train comes to a stand beyond 100 m before PI2A
    And the driver closes the desk
    And the safe connection is released
    And the driver switches off

  Scenario: RFI_ESC_TEST_SOM_006
    Given the on-board has no session
    And the on-board does not know its position

    * step 1
    When the driver begins a start of mission
    Then the on-board sends message 155, "the initiation"
    And the RBC sends message 32:
      | M_ACK     | 0  |
      | M_VERSION | 16 |
    And the on-board sends message 159 with packet 3, "the session":
      | packet 2 | absent |

    * step 2
    Then the trackside shows:
      | session | established |

    * step 3
    Then the on-board sends message 157 with packet 0, "the position":
      | Q_STATUS | 0 or 2 |
      | V_TRAIN  | 0      |
      | M_MODE   | SB     |

    * step 4
    Then the RBC sends message 41, "the acceptance"
    And the on-board acknowledges "the acceptance"

    * step 5
    # In system version 1 the train number travels with the train data, and may be entered before or after them
    When in addition, after "the start" the driver enters the train number, "the number's entry"
    And after "the position" the driver enters the train data, "the data's entry"
    Then after "the number's entry" and "the data's entry" the on-board sends message 129, "the train data"

    * step 6
    Then the RBC answers "the train data" with message 8, "the data's acceptance"

    * step 7
    When after "the data's acceptance" the driver selects Start
    Then the on-board sends message 132 with packet 0:
      | NID_LRBG | unknown |

    * step 8
    Then the RBC sends message 2, "the authorisation":
      | NID_LRBG | unknown  |
      | D_SR     | infinite |
      | M_ACK    | 1        |

    * step 9
    Then in addition, the on-board acknowledges "the authorisation"
    And in addition, the DMI shows:
      | request | mode SR |
    When the driver acknowledges mode SR
    # Only a balise group can give the train the position that the table asks for
    And in addition, the driver drives on
    Then the on-board sends message 136 with packet 0:
      | M_MODE   | SR         |
      | NID_LRBG | != unknown |

@RFI_ESC_TEST_SOM_014
Feature: SOM_014 Start of mission in level 2 with an unknown position and an unexpected train number, then Start

  # Switching off leaves a stored position that is invalid, and that the on-board must give up on message 41.
  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the driver takes the train into mode SR
    And the driver drives to 150 m before SV1
    And the train comes to a stand beyond PI1A
    And the driver closes the desk
    And the safe connection is released
    And the driver switches off
    And the operator expects another train at SV1

  Scenario: RFI_ESC_TEST_SOM_014
    Given the on-board has no session
    And the on-board does not know its position
    And the trackside shows:
      | section SV1 | FS |

    * step 1
    When the driver begins a start of mission
    Then the on-board sends message 155
    And the RBC sends message 32, "the version":
      | M_ACK     | 1  |
      | M_VERSION | 33 |
    And in addition, the on-board acknowledges "the version"
    # Footnote 166
    And the on-board sends message 159 with packet 2 or 3, "the session":
      | packet 3 | present | for MR1 |
      | packet 2 | present | for R2  |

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
    When after "the position" the driver enters the train data, "the data's entry"
    # The entry of step 8. An on-board may hold the data back until it has the number (Subset-026 5.4.3.2, S13).
    And after "the start" the driver enters the train number, "the number's entry"
    Then after "the data's entry" within 600 s the on-board sends message 129, "the train data"

    * step 6
    Then the RBC answers "the train data" with message 8, "the data's acceptance":
      | M_ACK | 1 |
    # Footnotes 167 and 168
    And after "the train data" the RBC sends message 24 with packet 58, "the parameters":
      | M_ACK     | 0       | on LTCL              |
      | M_ACK     | 1       | elsewhere            |
      | packet 57 | present | on LTCL, SRMOD, TRRI |
      | packet 3  | present | on LTCL, SRMOD       |
    And on TRRI, after "the train data" the RBC sends message 24 with packet 3, "the national values":
      | M_ACK | 1 |

    * step 7
    Then the on-board acknowledges "the data's acceptance"
    # Footnote 169
    And not on LTCL, the on-board acknowledges "the parameters"
    And on TRRI, the on-board acknowledges "the national values"

    * step 8
    Then after "the session" and "the number's entry" the on-board sends message 136 with packet 5, "the number"

    * step 9
    Then the RBC receives "the number"

    * step 10
    Then after "the train data" and "the number" the RBC sends message 24 with packet 72, "the text":
      | X_TEXT | "Verifica SR negativa" |
    And the trackside shows:
      | SR check | negative |

    * step 11
    Then the DMI shows:
      | text    | "Verifica SR negativa"      |             |
      | request | text "Verifica SR negativa" | in addition |
    When the driver acknowledges text "Verifica SR negativa"
    Then in addition, the DMI shows:
      | no request | text "Verifica SR negativa" |

    * step 12
    When the driver selects Start
    Then the on-board sends message 132 with packet 0:
      | NID_LRBG | unknown |

    * step 13
    # Footnotes 165 and 171
    Then the RBC sends message 2, "the authorisation":
      | NID_LRBG | unknown    |           |
      | D_SR     | 1 m or 2 m | on LTCL   |
      | D_SR     | 0 m        | elsewhere |
      | M_ACK    | 1          |           |
    And in addition, the on-board acknowledges "the authorisation"

    * step 14
    When the driver acknowledges mode SR
    And the driver selects Show speeds
    Then the DMI shows:
      | mode            | SR     |
      | permitted speed | 0 km/h |

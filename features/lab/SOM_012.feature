@RFI_ESC_TEST_SOM_012
Feature: SOM_012 Start of mission in level 2 with an unknown position and the train number that is expected

  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    # Footnote 147
    And the operator expects the train at SV1

  Scenario: RFI_ESC_TEST_SOM_012
    Given the on-board has no session
    And the on-board does not know its position
    And the trackside shows:
      | section SV1 | FS |

    * step 1
    When the driver begins a start of mission
    Then the on-board sends message 155
    # Footnote 148 contradicts footnotes 140 and 159
    And the RBC sends message 32:
      | M_ACK     | 0 or 1 |
      | M_VERSION | 33     |
    # Footnote 149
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
    # Footnotes 150 to 153
    And after "the train data" the RBC sends message 24 with packet 58, "the parameters":
      | M_ACK     | 0       | on LTCL       |
      | M_ACK     | 1       | elsewhere     |
      | packet 57 | present | on LTCL, TRRI |
      | packet 3  | present | on MOCH, LTCL |
    And on TRRI, after "the train data" the RBC sends message 24 with packet 3, "the national values":
      | M_ACK | 1 |

    * step 7
    Then the on-board acknowledges "the data's acceptance"
    # Footnote 154
    And not on LTCL, the on-board acknowledges "the parameters"
    And on TRRI, the on-board acknowledges "the national values"

    * step 8
    Then after "the session" and "the number's entry" the on-board sends message 136 with packet 5, "the number":
      | NID_OPERATIONAL | as entered |

    * step 9
    Then the RBC receives "the number"

    * step 10, not on MOCH, BZTN
    Then after "the train data" and "the number" the RBC sends message 24 with packet 72, "the text":
      | X_TEXT | "Selezionare START" |
    And the trackside shows:
      | SR check | positive |

    * step 11, not on MOCH, BZTN
    Then the DMI shows:
      | text    | "Selezionare START"      |             |
      | request | text "Selezionare START" | in addition |
    When the driver acknowledges text "Selezionare START"
    Then in addition, the DMI shows:
      | no request | text "Selezionare START" |

    * step 12
    When after "the data's acceptance" and "the number" the driver selects Start
    Then the on-board sends message 132 with packet 0:
      | NID_LRBG | unknown |

    * step 13
    Then the RBC sends message 2, "the authorisation":
      | NID_LRBG | unknown  |
      | D_SR     | infinite |
      | M_ACK    | 1        |
    And in addition, the on-board acknowledges "the authorisation"

    * step 14
    Then in addition, the DMI shows:
      | request | mode SR |
    When the driver acknowledges mode SR
    And the driver drives on
    Then the on-board sends message 136 with packet 0:
      | M_MODE   | SR         |
      | NID_LRBG | != unknown |

    * step 15
    # Footnote 157
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 80, "the MA":
      | M_ACK     | 1       |                   |
      | M_MAMODE  | OS      |                   |
      | packet 3  | present | not on LTCL, TRRI |
      | packet 57 | present | not on LTCL, TRRI |
      | packet 58 | present | not on LTCL, TRRI |
    And "the MA" has:
      | end of authority | beyond the end of mode profile of "the MA" |

    * step 16
    Then the on-board acknowledges "the MA"
    And after "the MA" the DMI shows:
      | mode    | OS      |             |
      | request | mode OS | in addition |
    When the driver acknowledges mode OS
    Then after "the MA" the on-board sends message 136 with packet 0, "the report in OS":
      | M_MODE | OS |

    * step 17
    When after "the report in OS" the driver drives on
    Then the on-board sends message 136 with packet 0, "the report in FS":
      | M_MODE | FS |
    And the DMI shows:
      | mode | FS |
    And since "the report in OS" the on-board sends no message 136:
      | M_MODE             | FS                                                     |
      | min safe front end | before 10 m before the end of mode profile of "the MA" |
    And since "the report in OS" the on-board sends no message 136:
      | M_MODE             | OS                                                     |
      | min safe front end | beyond 10 m beyond the end of mode profile of "the MA" |

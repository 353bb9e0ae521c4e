@RFI_ESC_TEST_SOM_011
Feature: SOM_011 Start of mission in level 2 with a known position, up to full supervision

  # An earlier mission leaves a valid position on the open line, where the first authority begins on sight.
  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the operator expects the train at SV1
    And the driver takes the train into mode SR
    And the driver drives to 150 m before SV1
    And the train comes to a stand beyond PI1A
    And the driver closes the desk
    And the safe connection is released

  Scenario: RFI_ESC_TEST_SOM_011
    Given the on-board has no session
    And the on-board knows its position
    And the trackside shows:
      | section SV1 | FS |
    And a log shows these places:
      | SV1 | the next signal |

    * step 1
    When the driver begins a start of mission
    Then the on-board sends message 155
    # Footnote 140
    And the RBC sends message 32, "the version":
      | M_ACK     | 1  | on LTCL, TRRI |
      | M_ACK     | 0  | elsewhere     |
      | M_VERSION | 33 |               |
    And in addition, on LTCL, TRRI, the on-board acknowledges "the version"
    # Footnote 141
    And the on-board sends message 159 with packet 2 or 3, "the session":
      | packet 3 | present | for MR1 |
      | packet 2 | present | for R2  |

    * step 2
    Then the trackside shows:
      | session | established |

    * step 3
    Then the on-board sends message 157 with packet 0:
      | Q_STATUS | 1          |
      | NID_LRBG | != unknown |
      | V_TRAIN  | 0          |
      | M_MODE   | SB         |
    And the trackside shows:
      | train data | none |

    * step 4
    When the driver enters the train data, "the data's entry"
    # The entry of step 7. An on-board may hold the data back until it has the number (Subset-026 5.4.3.2, S13).
    And after "the start" the driver enters the train number, "the number's entry"
    Then after "the data's entry" within 600 s the on-board sends message 129 with packets 0, 11, "the train data"

    * step 5
    Then the RBC answers "the train data" with message 8, "the data's acceptance":
      | M_ACK | 1 |
    # Footnotes 142 to 145
    And after "the train data" the RBC sends message 24 with packet 58, "the parameters":
      | M_ACK     | 0       | on LTCL       |
      | M_ACK     | 1       | elsewhere     |
      | packet 57 | present | on LTCL, TRRI |
      | packet 3  | present | on MOCH, LTCL |
    And on TRRI, after "the train data" the RBC sends message 24 with packet 3, "the national values":
      | M_ACK | 1 |

    * step 6
    Then the on-board acknowledges "the data's acceptance"
    # Footnote 146
    And not on LTCL, the on-board acknowledges "the parameters"
    And on TRRI, the on-board acknowledges "the national values"

    * step 7
    Then after "the session" and "the number's entry" the on-board sends message 136 with packet 5, "the number"

    * step 8
    Then the RBC receives "the number"

    * step 9, not on MOCH, BZTN
    Then after "the train data" and "the number" the RBC sends message 24 with packet 72, "the text":
      | X_TEXT | "Selezionare START" |

    * step 10, not on MOCH, BZTN
    Then the DMI shows:
      | text    | "Selezionare START"      |             |
      | request | text "Selezionare START" | in addition |
    When the driver acknowledges text "Selezionare START"
    Then in addition, the DMI shows:
      | no request | text "Selezionare START" |

    * step 11
    When after "the data's acceptance" and "the number" the driver selects Start

    * step 12
    Then the on-board sends message 132

    * step 13, not on LTCL, TRRI
    # Note (*): there is no packet 80 in a station, soon after a mission that ended in FS
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 3, 57, 58, "the MA":
      | M_ACK       | 1          |
      | 80.M_MAMODE | OS if sent |

    * step 13bis, not on MOCH, BZTN, ROCAVE
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 80, "the MA":
      | M_ACK               | 1      |
      | M_MAMODE            | OS     |
      | end of mode profile | at SV1 |
    And "the MA" has:
      | end of authority | beyond the end of mode profile of "the MA" |

    * step 14
    Then the on-board acknowledges "the MA"
    When the driver acknowledges mode OS
    # Note (**). Step 15 holds the mode against the authority.
    Then the on-board sends message 136 with packet 0, "the first report":
      | M_MODE | OS       | on LTCL, TRRI |
      | M_MODE | OS or FS | elsewhere     |
    And the DMI shows:
      | mode | OS       | on LTCL, TRRI |
      | mode | OS or FS | elsewhere     |

    * step 15, only if "the MA" has M_MAMODE OS
    Then "the first report" has:
      | M_MODE | OS |
    # As in MA_018, the RBC of step 13 may take the profile on to the signal's danger point
    And "the MA" has:
      | end of mode profile | between SV1 and start of TC1               |
      | end of authority    | beyond the end of mode profile of "the MA" |
    When the driver drives on
    Then the on-board sends message 136 with packet 0:
      | M_MODE | FS |
    And the DMI shows:
      | mode | FS |
    And since "the first report" the on-board sends no message 136:
      | M_MODE             | FS                                                     |
      | min safe front end | before 10 m before the end of mode profile of "the MA" |
    And since "the first report" the on-board sends no message 136:
      | M_MODE             | OS                                                     |
      | min safe front end | beyond 10 m beyond the end of mode profile of "the MA" |

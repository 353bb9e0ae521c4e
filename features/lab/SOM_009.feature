@RFI_ESC_TEST_SOM_009
Feature: SOM_009 Start of mission in level 2 with the reference group ahead of the train, into on sight

  # Footnote 135: the train backs over its reference group in PT, and ends its mission there.
  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the driver takes the train into mode SR
    And the driver drives to 40 m beyond PI1A
    And the train comes to a stand beyond 20 m beyond PI1A
    And the operator orders an emergency stop
    And the RBC sends message 6
    And the operator revokes the emergency stop
    And the RBC sends message 18
    And the driver sets the direction to backward
    And the driver drives at 10 km/h to 30 m before PI1A
    And the train comes to a stand before 10 m before PI1A
    And the driver sets the direction to forward
    And the driver closes the desk
    And the safe connection is released

  Scenario: RFI_ESC_TEST_SOM_009
    Given the on-board has no session
    And the on-board knows its position

    * step 1
    When the driver begins a start of mission
    Then the on-board asks the RBC for a safe connection

    * step 2
    Then the RBC confirms the safe connection

    * step 3
    Then the DMI shows:
      | symbol | radio up |

    * step 4
    Then the on-board sends message 155, "the initiation"

    * step 5
    Then the RBC receives "the initiation"

    * step 6
    Then the RBC sends message 32, "the version":
      | M_ACK     | 1  |
      | M_VERSION | 33 |

    * step 7
    Then the on-board acknowledges "the version", "the first acknowledgement"

    * step 8
    Then the RBC receives "the first acknowledgement"

    * step 9
    # Footnote 136
    Then the on-board sends message 159 with packet 2 or 3, "the session":
      | packet 3 | present | for MR1 |
      | packet 2 | present | for R2  |
    And the DMI shows:
      | symbol | radio up |

    * step 10
    Then the RBC receives "the session"
    And the trackside shows:
      | session | established |

    * step 11
    Then the RBC sends message 24 with packets 57, 58, 3, "the parameters":
      | M_ACK     | 1     |
      | D_VALIDNV | 32767 |

    * step 12
    Then the on-board acknowledges "the parameters", "the second acknowledgement"

    * step 13
    Then the RBC receives "the second acknowledgement"

    * step 14
    Then after "the session" the on-board sends message 157 with packet 0, "the position":
      | Q_STATUS | 1  |
      | M_MODE   | SB |

    * step 15
    Then the RBC receives "the position"
    And "the position" has:
      | NID_LRBG           | != unknown                                   |
      | D_LRBG             | != unknown                                   |
      | Q_DIRLRBG          | != unknown                                   |
      | Q_DLRBG            | != unknown                                   |
      | L_DOUBTOVER        | != unknown                                   |
      | L_DOUBTUNDER       | != unknown                                   |
      | min safe front end | before the reference group of "the position" |
    And the trackside shows:
      | reference group | ahead |

    * step 16
    Then the trackside shows:
      | train position | valid |

    * step 17
    Then the trackside shows:
      | train | shown |

    * step 18
    When the driver enters the train data, "the data's entry"
    # The entry of step 24. An on-board may hold the data back until it has the number (Subset-026 5.4.3.2, S13).
    And after "the start" the driver enters the train number, "the number's entry"
    Then after "the data's entry" within 600 s the on-board sends message 129 with packets 0, 11, "the train data"

    * step 19
    Then the RBC receives "the train data"

    * step 20
    Then the trackside shows:
      | train data | accepted |

    * step 21
    Then the RBC answers "the train data" with message 8, "the data's acceptance":
      | M_ACK | 1 |

    * step 22
    Then the on-board acknowledges "the data's acceptance", "the third acknowledgement"

    * step 23
    Then the RBC receives "the third acknowledgement"

    * step 24
    Then after "the session" and "the number's entry" the on-board sends message 136 with packet 5, "the number"

    * step 25
    Then the RBC receives "the number"

    * step 26
    Then the trackside shows:
      | train number | known |

    * step 27
    # Footnotes 137 and 138. The table's arrow has the on-board send this message.
    Then after "the train data" and "the number" the RBC sends message 24 with packet 72, "the text":
      | M_ACK             | 1                             |           |
      | M_MODETEXTDISPLAY | SB                            |           |
      | L_TEXTDISPLAY     | 30 m                          |           |
      | Q_TEXTCONFIRM     | 1                             | on SRMOD  |
      | Q_TEXTCONFIRM     | 0                             | elsewhere |
      | X_TEXT            | "SELEZIONARE START"           | on SRMOD  |
      | X_TEXT            | "TRENO AUTORIZZATO A PARTIRE" | elsewhere |
    And in addition, the on-board acknowledges "the text"
    And the DMI shows, "the display":
      | text       | "SELEZIONARE START"                | on SRMOD                  |
      | request    | text "SELEZIONARE START"           | on SRMOD, in addition     |
      | text       | "TRENO AUTORIZZATO A PARTIRE"      | elsewhere                 |
      | no request | text "TRENO AUTORIZZATO A PARTIRE" | not on SRMOD, in addition |
    When in addition, on SRMOD, the driver acknowledges text "SELEZIONARE START"

    * step 28
    When the driver selects Start
    Then in addition, the on-board sends message 132
    And in addition, the RBC sends message 3 with packet 80:
      | M_MAMODE | OS |
    And in addition, the DMI shows:
      | request | mode OS |
    When the driver acknowledges mode OS
    Then the on-board sends message 136 with packet 0:
      | M_MODE | OS |
    And the DMI shows:
      | mode | OS |

    * step 29
    When the driver drives on at 15 km/h
    And the train passes 20 m beyond the front end of "the position"
    # On SRMOD the driver's acknowledgement may have ended the display
    Then not on SRMOD, since "the display" the DMI keeps showing:
      | text | "TRENO AUTORIZZATO A PARTIRE" |
    When the train passes 30 m beyond the front end of "the position"
    Then the DMI shows:
      | no text | "TRENO AUTORIZZATO A PARTIRE" or "SELEZIONARE START" |

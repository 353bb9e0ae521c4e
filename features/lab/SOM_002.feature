@RFI_ESC_TEST_SOM_002
Feature: SOM_002 Start of mission in level 2 with an invalid or unknown position, up to full supervision

  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1

  Scenario: RFI_ESC_TEST_SOM_002
    Given the on-board has no session
    And the on-board does not know its position

    * step 1
    When the driver begins a start of mission
    Then the on-board sends message 155, "the initiation"
    And the RBC sends message 32, "the version":
      | M_ACK     | 1  |
      | M_VERSION | 16 |
    And the on-board acknowledges "the version"
    And the on-board sends message 159 with packet 3, "the session":
      | packet 2 | absent |

    * step 2
    Then the trackside shows:
      | session | established |

    * step 3
    Then the on-board sends message 157 with packet 0, "the position":
      | Q_STATUS | 0 or 2 |
      | M_MODE   | SB     |

    * step 4
    Then the RBC receives "the position"
    And for 2 s the trackside keeps showing:
      | train position | unknown |

    * step 5
    Then for 2 s the trackside keeps showing:
      | train | not shown |

    * step 6
    Then the RBC sends message 41, "the acceptance":
      | M_ACK | 1 |

    * step 7
    Then the on-board acknowledges "the acceptance", "the first acknowledgement"

    * step 8
    Then the RBC receives "the first acknowledgement"

    * step 9
    # In system version 1 the train number travels with the train data, and may be entered before or after them
    When in addition, after "the start" the driver enters the train number, "the number's entry"
    And after "the position" the driver enters the train data, "the data's entry"
    Then after "the number's entry" and "the data's entry" the on-board sends message 129 with packets 0, 11, "the train data"

    * step 10
    Then the RBC receives "the train data"

    * step 11
    Then the trackside shows:
      | train data | accepted |

    * step 12
    Then the RBC answers "the train data" with message 8, "the data's acceptance":
      | M_ACK | 1 |

    * step 13
    Then the on-board acknowledges "the data's acceptance", "the second acknowledgement"

    * step 14
    Then the RBC receives "the second acknowledgement"

    * step 15
    When after "the data's acceptance" the driver selects Start

    * step 16
    Then the on-board sends message 132, "the request":
      | NID_LRBG | unknown |

    * step 17
    Then the RBC receives "the request"
    And the trackside shows:
      | train position | unknown |
      | MA             | none    |

    * step 18
    Then the RBC sends message 2, "the authorisation":
      | D_SR  | infinite |
      | M_ACK | 1        |

    * step 19
    Then the on-board acknowledges "the authorisation"
    And in addition, the DMI shows:
      | mode    | SB      |
      | request | mode SR |
    When the driver acknowledges mode SR
    Then the on-board sends message 136 with packet 0, "the report in SR":
      | M_MODE | SR |
    And the DMI shows:
      | mode | SR |

    * step 20
    When the driver drives on
    Then the on-board sends message 136 with packet 0, "the location":
      | M_MODE   | SR         |
      | NID_LRBG | != unknown |

    * step 21
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 80, "the MA":
      | M_ACK               | 1      |
      | M_MAMODE            | OS     |
      | 80.Q_DIR            | 0 or 1 |
      | D_MAMODE            | 0 m    |
      | L_ACKMAMODE         | 100 m  |
      | end of mode profile | at SV1 |
    And "the MA" has:
      | end of authority | beyond the end of mode profile of "the MA" |
      | 5.every NID_BG   | not the group of "the MA"                  |
    And the trackside shows:
      | section SV1     | FS      |
      | reference group | in rear |

    * step 22
    Then the on-board acknowledges "the MA"

    * step 23
    Then the trackside shows:
      | MA | at that of "the MA" |

    * step 24
    Then the RBC sends message 24 with packet 72, "the text":
      | X_TEXT        | "ESTENSIONE DELLA MA IN FS"                         |
      | T_TEXTDISPLAY | 30 s                                                |
      | D_TEXTDISPLAY | > 0 m                                               |
      | start of text | at 100 m before the end of mode profile of "the MA" |

    * step 25
    Then after "the MA" the DMI shows:
      | request | mode OS |
    When after "the MA" the driver acknowledges mode OS
    # From SR the mode changes at once, so the report may precede the acknowledgement
    Then after "the MA" the on-board sends message 136 with packet 0, "the report in OS":
      | M_MODE | OS |

    * step 26
    Then the RBC receives "the report in OS"

    * step 27
    When after "the text" the train passes 20 m before the start of text of "the text"
    Then since "the text" the DMI keeps showing:
      | no text | "ESTENSIONE DELLA MA IN FS" |
    When the train passes the start of text of "the text"
    Then the DMI shows:
      | text | "ESTENSIONE DELLA MA IN FS" |

    * step 28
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

    * step 29
    Then the RBC receives "the report in FS"

@RFI_ESC_TEST_MA_001
Feature: MA_001 First authority from stand-by in level 2, on sight and then in full supervision

  # The train comes to the first window under an earlier mission, which leaves it a valid position.
  # The section ahead is a station's, as footnote 61 asks for SRMOD.
  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV2
    And the driver takes the train into mode FS
    And the driver drives to 200 m before SV3
    And the train comes to a stand beyond 240 m before SV3
    And the driver closes the desk
    And the safe connection is released
    # Footnote 62
    And on TRBR, the operator occupies track circuit TC3
    And on TRBR, the operator frees track circuit TC3
    And the operator sets the route from SV3
    And the driver begins a start of mission
    And the driver enters the train number
    And the driver enters the train data
    And the RBC sends message 8
    And 5 s pass

  Scenario: RFI_ESC_TEST_MA_001
    Given the train is standing in level 2, mode SB
    And the on-board has a session
    And the on-board knows its position
    And a log shows these places:
      | SV3 | the next signal |

    * step 1
    When the driver selects Start
    Then the on-board sends message 132, "the request"

    * step 2
    Then the RBC receives "the request"

    * step 3
    Then the trackside shows:
      | first window | inside |

    * step 4
    Then the trackside shows:
      | section SV3 | FS |

    * step 5
    Then after "the start" the trackside shows:
      | train at next signal | none |

    * step 6
    # Footnote 63
    Then the RBC sends message 3 with packets 15, 80, "the MA":
      | M_ACK                 | 1                                                |                       |
      | M_MAMODE              | OS                                               |                       |
      | start of mode profile | before 2 m beyond the front end of "the request" |                       |
      | packet 51             | present                                          | on NOPD, PVVOG, SRMOD |
      | packet 51             | absent                                           | elsewhere             |
    And "the MA" has:
      | end of authority | beyond the end of mode profile of "the MA" |

    * step 7
    Then the on-board acknowledges "the MA", "the acknowledgement"

    * step 8
    Then the RBC receives "the acknowledgement"

    * step 9
    Then the RBC sends message 24 with packet 72, "the text":
      | X_TEXT        | "ESTENSIONE DELLA MA IN FS" |
      | T_TEXTDISPLAY | 30 s                        |

    * step 10
    Then after "the MA" the trackside shows:
      | MA | at that of "the MA" |

    * step 11
    When after "the MA" the driver acknowledges mode OS
    Then the on-board sends message 136 with packet 0, "the report in OS":
      | M_MODE | OS |

    * step 12
    When in addition, the driver drives on
    Then after "the text" and "the report in OS" within 600 s the DMI shows, "the display":
      | mode | OS                          |
      | text | "ESTENSIONE DELLA MA IN FS" |
    # It must not come early. The margin is for the odometer's error.
    And after "the display" within 1 s the DMI shows:
      | front end | beyond 60 m before the start of text of "the text" |

    * step 13
    When the driver drives on
    Then the on-board sends message 136 with packet 0:
      | M_MODE             | FS                                                    |
      | min safe front end | beyond 2 m before the end of mode profile of "the MA" |
    And the DMI shows:
      | mode | FS |
    And since "the report in OS" the on-board sends no message 136:
      | M_MODE             | FS                                                     |
      | min safe front end | before 10 m before the end of mode profile of "the MA" |
    And since "the report in OS" the on-board sends no message 136:
      | M_MODE             | OS                                                     |
      | min safe front end | beyond 10 m beyond the end of mode profile of "the MA" |

@RFI_ESC_TEST_TSR_001
Feature: TSR_001 A slow restriction in an occupied section, sent ahead of the authority on sight

  # An earlier mission leaves a valid position in the first window.
  # The section ahead is a station's, as footnote 179 asks for SRMOD.
  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV3
    And the driver takes the train into mode SR
    And the driver drives to 180 m before SV3
    And the train comes to a stand beyond PI3A
    And the driver closes the desk
    And the safe connection is released
    And the operator sets the route from SV3
    And the operator occupies track circuit TC3C
    And the operator sets TSR T1 of 20 km/h from 100 m beyond SV3 to 200 m beyond SV3
    And the driver begins a start of mission
    And the driver enters the train number
    And the driver enters the train data
    And the RBC sends message 8
    And 5 s pass

  Scenario: RFI_ESC_TEST_TSR_001
    Given the train is standing in level 2, mode SB
    And the on-board has a session
    And the on-board knows its position
    And the trackside shows:
      | first window | inside   |
      | train data   | accepted |
      | TSR T1       | active   |
    And a log shows these places:
      | SV3 | the next signal |

    * step 1
    When the driver selects Start

    * step 2
    Then the on-board sends message 132, "the request"

    * step 3
    Then the RBC receives "the request"

    * step 4
    Then the trackside shows:
      | section SV3 | OS |

    * step 5
    Then the trackside shows:
      | train at next signal | none |

    * step 6
    Then the RBC sends message 3 with packet 80, "the MA":
      | M_ACK               | 1      |
      | M_MAMODE            | OS     |
      | end of mode profile | at SV3 |
    And the DMI shows:
      | mode    | SB      |
      | request | mode OS |

    * step 7
    When the driver acknowledges mode OS
    Then the DMI shows:
      | mode | OS |
    And the on-board acknowledges "the MA", "the first acknowledgement"

    * step 8
    Then the RBC receives "the first acknowledgement"

    * step 9
    Then after "the MA" the trackside shows:
      | MA | at that of "the MA" |

    * step 10
    Then the on-board sends message 132, "the second request":
      | M_MODE | OS |

    * step 11
    Then the RBC receives "the second request"

    * step 12
    When in addition, after "the MA" the driver selects Show speeds
    And after "the MA" the driver drives to 50 m before SV3

    * step 13
    Then the RBC sends message 24 with packet 65, "the restriction":
      | M_ACK      | 1                                          |
      | V_TSR      | < 30 km/h                                  |
      | end of TSR | beyond the end of mode profile of "the MA" |

    * step 14
    Then the on-board acknowledges "the restriction", "the second acknowledgement"

    * step 15
    Then the RBC receives "the second acknowledgement"
    And after "the second acknowledgement" within 35 s the RBC sends message 3 with packet 80, "the extension":
      | M_MAMODE         | OS                      |
      | end of authority | beyond that of "the MA" |

    * step 16
    Then the RBC sends message 24 with packet 72, "the first text":
      | X_TEXT        | "ESTENSIONE DELLA MA IN OS" |
      | T_TEXTDISPLAY | 30 s                        |

    * step 17
    Then the DMI shows, "the display":
      | mode | OS                          |
      | text | "ESTENSIONE DELLA MA IN OS" |
    # T_TEXTDISPLAY ends it (Subset-026 3.12.3.4).
    And in addition, after "the display" within 35 s the DMI shows:
      | no text | "ESTENSIONE DELLA MA IN OS" |

    * step 18
    # Footnote 180: the high-speed lines name 10 km/h whatever the restriction's speed
    Then after "the extension" the RBC sends message 24 with packet 72, "the second text":
      | X_TEXT        | "RALLENTAMENTO A * KM/H"  | on NOPD, PVVOG, SRMOD |
      | X_TEXT        | "RALLENTAMENTO A 10 KM/H" | elsewhere             |
      | Q_TEXTCONFIRM | 1                         |                       |

    * step 19
    Then after "the second text" the DMI shows:
      | text    | "RALLENTAMENTO A * KM/H"      | on NOPD, PVVOG, SRMOD |
      | text    | "RALLENTAMENTO A 10 KM/H"     | elsewhere             |
      | request | text "RALLENTAMENTO A * KM/H" | in addition           |
    # In OS the planning is shown only on request. If it is, it holds the restriction.
    And in addition, the DMI shows:
      | lowest planned speed | none or <= the V_TSR of "the restriction" |

    * step 20
    When the driver acknowledges text "RALLENTAMENTO A * KM/H"
    Then in addition, the DMI shows:
      | no request | text "RALLENTAMENTO A * KM/H" |

@RFI_ESC_TEST_MA_018
Feature: MA_018 Authority after a start of mission on the open line, on sight from the train's rear

  # The section from SV5 to SV6 has one track circuit.
  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV5
    And the operator expects the train at SV5
    And the driver takes the train into mode FS
    And the driver drives to 300 m before SV6
    And the train passes 400 m before SV6

  Scenario: RFI_ESC_TEST_MA_018
    Given the train is in level 2, mode FS

    * step 1
    When the driver stops the train
    And the driver closes the desk
    Then the on-board sends message 150, "the end of mission"
    And the RBC sends message 24 with packet 42:
      | Q_RBC | 0 |
    And the on-board sends message 156
    And the RBC sends message 39
    And the safe connection is released

    * step 2
    When the driver begins a start of mission
    Then the on-board sends message 157 with packet 0, "the position":
      | NID_ENGINE | as in "the end of mission" |
      | Q_STATUS   | 1                          |
      | NID_LRBG   | != unknown                 |
      | M_MODE     | SB                         |

    * step 3
    When the driver enters the train data
    And the driver enters the train number
    Then after "the position" within 600 s the on-board sends message 136 with packet 5:
      | NID_OPERATIONAL | as entered |
    And in addition, the trackside shows:
      | train number | known |

    * step 4
    When the driver selects Start
    Then the on-board sends message 132, "the request"

    * step 5
    # A profile that begins at the rear needs a shifted reference, which assumption A2 allows
    Then the RBC sends message 3 with packet 80, "the MA":
      | M_ACK                 | 1                                                                                                                 |
      | M_MAMODE              | OS                                                                                                                |
      | D_MAMODE              | 0 m                                                                                                               |
      | start of mode profile | between 20 m before the min safe rear end of "the request" and 20 m beyond the min safe rear end of "the request" |
      | end of mode profile   | beyond SV6 and before 2 m beyond start of TC6                                                                     |
    And "the MA" has:
      | end of authority | beyond the end of mode profile of "the MA" |

    * step 6
    Then the on-board acknowledges "the MA"

    * step 7
    Then the DMI shows:
      | mode    | SB      |
      | request | mode OS |
    When the driver acknowledges mode OS, "the confirmation"
    Then the on-board sends message 136 with packet 0, "the report in OS":
      | M_MODE | OS |
    And the DMI shows:
      | mode | OS |

    * step 8
    # The RBC may learn of the mode from an MA request, before the report.
    Then after "the confirmation" within 35 s the RBC sends message 3 with packet 72:
      | X_TEXT           | "Estensione della MA in FS" |
      | Q_TEXTCONFIRM    | 0                           |
      | T_TEXTDISPLAY    | 30 s                        |
      | end of authority | at that of "the MA"         |
    And the DMI shows, "the display":
      | text       | "Estensione della MA in FS"      |
      | no request | text "Estensione della MA in FS" |
    And after "the display" for 27 s the DMI keeps showing:
      | text | "Estensione della MA in FS" |
    And after "the display" within 33 s the DMI shows:
      | no text | "Estensione della MA in FS" |

    * step 9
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

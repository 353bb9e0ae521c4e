@RFI_ESC_TEST_SR_003
Feature: SR_003 Staff responsible: a lower speed with a text from a balise group, then a trip at the stop marker

  # The override that starts the train has run out before the test begins.
  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 430 m before SV4
    And the driver takes the train into mode SR
    And the driver drives to 40 m before NV
    And the train comes to a stand beyond 70 m before NV

  Scenario: RFI_ESC_TEST_SR_003
    Given the train is in level 2, mode SR
    And in addition, the DMI shows:
      | no symbol | override |
    And the trackside shows:
      | train position | valid |
      | signal SV4     | stop  |
    And a log shows these places:
      | SV4 | the next signal |

    * step 1
    When the driver drives at 10 km/h to 15 m before SV4

    * step 2
    Then the train reads a balise group with packets 3, 145, 72, "the speed group":
      | V_NVSTFF          | 10 km/h                           |
      | M_MODETEXTDISPLAY | SR                                |
      | Q_TEXTCONFIRM     | 1                                 |
      | Q_CONFTEXTDISPLAY | 0                                 |
      | Q_TEXTREPORT      | 0                                 |
      | X_TEXT            | "RIDUZIONE DI VELOCITÀ A 10 KM/H" |
    And the on-board sends message 136 with packet 0:
      | M_MODE   | SR                             |
      | NID_LRBG | the group of "the speed group" |

    * step 3
    Then after "the speed group" the DMI shows:
      | text    | "RIDUZIONE DI VELOCITÀ A 10 KM/H"      |             |
      | request | text "RIDUZIONE DI VELOCITÀ A 10 KM/H" | in addition |
    When after "the speed group" the driver acknowledges text "RIDUZIONE DI VELOCITÀ A 10 KM/H"
    Then in addition, the DMI shows:
      | no text | "RIDUZIONE DI VELOCITÀ A 10 KM/H" |
    When in addition, after "the start" the driver selects Show speeds, "the speeds"
    Then after "the speeds" and "the speed group" the DMI shows:
      | mode            | SR      |
      | permitted speed | 10 km/h |

    * step 4
    When after "the speed group" the driver drives on at 10 km/h regardless
    Then the train reads a balise group with packets 137, 3, "the stop marker":
      | Q_SRSTOP | stop    |
      | V_NVSTFF | 30 km/h |
    And the on-board sends message 136 with packet 0:
      | M_MODE | TR |
    And in addition, after "the stop marker" the on-board commands the emergency brake
    And after "the stop marker" the DMI shows:
      | mode   | TR            |             |
      | notice | SR stop order | in addition |
      | symbol | brake         | in addition |

    * step 5
    # The table says both TR and PT; the acknowledgement leads to PT
    Then after "the stop marker" the train is standing in mode TR
    And in addition, the DMI shows:
      | request | mode TR |
    When the driver acknowledges mode TR
    Then the on-board sends message 136 with packet 0, "the report in PT":
      | M_MODE | PT |
    And the DMI shows:
      | mode | PT |

    * step 6
    Then the RBC sends message 6, "the recognition":
      | M_ACK | 1 |
    And in addition, the on-board acknowledges "the recognition"

    * step 7
    Then the on-board sends message 136 with packet 0:
      | M_MODE | PT |
    And since "the report in PT" the on-board sends no message 136:
      | M_MODE | != PT |

@RFI_ESC_TEST_SH_001
Feature: SH_001 Shunting refused to a train in post trip outside any shunting area

  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the driver takes the train into mode FS
    And the operator orders an emergency stop
    And the RBC sends message 16
    And within 120 s the RBC sends message 6
    And the operator revokes the emergency stop
    And the RBC sends message 18, "the revocation"
    And the on-board acknowledges "the revocation"

  Scenario: RFI_ESC_TEST_SH_001
    Given the train is standing in level 2, mode PT
    And the trackside shows:
      | train position | valid |

    * step 1
    When the driver selects Shunting
    Then the on-board sends message 130, "the request"

    * step 2
    # Footnote 119 leaves out MOCH and BZTN, but step 3 has them acknowledge
    Then the RBC answers "the request" with message 27, "the refusal":
      | M_ACK | 0 | on LTCL   |
      | M_ACK | 1 | elsewhere |
    And in addition, after "the request" the trackside shows:
      | shunting | refused |
    And in addition, after "the refusal" the DMI shows:
      | mode   | PT         |
      | notice | SH refused |
    And in addition, after "the refusal" for 5 s the train stays in mode PT

    * step 3, not on LTCL
    Then the on-board acknowledges "the refusal"

    * step 4, not on RMNA, MIBO, BOFI, MOCH, BZTN, ROCAVE, LTCL, TRRI
    # Footnotes 120 to 123 give no Q_TEXTDISPLAY or T_TEXTDISPLAY for TOMI, TRBR and DD
    Then after "the request" the RBC sends message 24 with packet 72:
      | Q_TEXTCLASS             | 1                              |                        |
      | Q_TEXTDISPLAY           | 1                              | on NOPD, PVVOG         |
      | Q_TEXTDISPLAY           | 0                              | on SRMOD               |
      | D_TEXTDISPLAY           | 32767                          | on NOPD, PVVOG, SRMOD  |
      | D_TEXTDISPLAY           | 0                              | elsewhere              |
      | M_MODETEXTDISPLAY       | 15                             |                        |
      | M_LEVELTEXTDISPLAY      | 5                              | on NOPD, PVVOG, SRMOD  |
      | M_LEVELTEXTDISPLAY      | 3                              | elsewhere              |
      | L_TEXTDISPLAY           | 32767                          |                        |
      | T_TEXTDISPLAY           | 1023                           | on NOPD, PVVOG         |
      | T_TEXTDISPLAY           | 30 s                           | on SRMOD               |
      | T_TEXTDISPLAY           | 1023 or 30 s                   | elsewhere              |
      | last M_MODETEXTDISPLAY  | 15                             |                        |
      | last M_LEVELTEXTDISPLAY | 5                              |                        |
      | Q_TEXTCONFIRM           | 1                              |                        |
      | X_TEXT                  | "RICHIESTA SHUNTING RIFIUTATA" |                        |

    * step 5, not on RMNA, MIBO, BOFI, MOCH, BZTN, ROCAVE, LTCL, TRRI
    Then the DMI shows:
      | text    | "RICHIESTA SHUNTING RIFIUTATA"      |             |
      | request | text "RICHIESTA SHUNTING RIFIUTATA" | in addition |

    * step 6, not on RMNA, MIBO, BOFI, MOCH, BZTN, ROCAVE, LTCL, TRRI
    Then after "the request" the trackside shows:
      | alarm | shunting refused |

    * step 7, not on RMNA, MIBO, BOFI, MOCH, BZTN, ROCAVE, LTCL, TRRI
    When the driver acknowledges text "RICHIESTA SHUNTING RIFIUTATA"
    Then in addition, the DMI shows:
      | no request | text "RICHIESTA SHUNTING RIFIUTATA" |
      | mode       | PT                                  |

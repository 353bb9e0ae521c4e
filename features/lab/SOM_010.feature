@RFI_ESC_TEST_SOM_010
Feature: SOM_010 Start of mission in level 2 with an invalid or unknown position

  Background: How the bench gets there
    Given the layout "l2-line"
    And the train stands 300 m before SV1

  Scenario: RFI_ESC_TEST_SOM_010
    Given the on-board has no session
    And the on-board does not know its position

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
    # Footnote 139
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
      | Q_STATUS | 0 or 2 |
      | M_MODE   | SB     |

    * step 15
    Then the RBC receives "the position"

    * step 16
    Then for 2 s the trackside keeps showing:
      | train position | unknown |

    * step 17
    Then for 2 s the trackside keeps showing:
      | train | not shown |

    * step 18
    Then the RBC sends message 41, "the acceptance":
      | M_ACK | 1 |

    * step 19
    Then the on-board acknowledges "the acceptance", "the third acknowledgement"

    * step 20
    Then the RBC receives "the third acknowledgement"

    * step 21
    When the driver enters the train data, "the data's entry"
    # The entry of step 27. An on-board may hold the data back until it has the number (Subset-026 5.4.3.2, S13).
    And after "the start" the driver enters the train number, "the number's entry"
    Then after "the data's entry" within 600 s the on-board sends message 129 with packets 0, 11, "the train data"

    * step 22
    Then the RBC receives "the train data"

    * step 23
    Then the trackside shows:
      | train data | accepted |

    * step 24
    Then the RBC answers "the train data" with message 8, "the data's acceptance":
      | M_ACK | 1 |

    * step 25
    Then the on-board acknowledges "the data's acceptance", "the fourth acknowledgement"

    * step 26
    Then the RBC receives "the fourth acknowledgement"

    * step 27
    Then after "the session" and "the number's entry" the on-board sends message 136 with packet 5, "the number"

    * step 28
    Then after "the train data" and "the number" the trackside shows:
      | alarm | train not located |

    * step 29
    Then after "the train data" and "the number" the RBC sends message 24 with packet 72:
      | M_ACK  | 0                        |
      | X_TEXT | "Posizione non validata" |
    And in addition, the DMI shows:
      | text | "Posizione non validata" |

    * step 30
    Then the on-board sends message 136, "the report"

    * step 31
    Then the RBC receives "the report"

    * step 32
    When after "the number" and "the data's acceptance" the driver selects Start
    Then the on-board sends message 132, "the request"

    * step 33
    Then the RBC receives "the request"

    * step 34
    Then the RBC sends message 2, "the authorisation":
      | D_SR  | 0 m |
      | M_ACK | 1   |

    * step 35
    Then the on-board acknowledges "the authorisation"
    When the driver acknowledges mode SR
    Then the on-board sends message 136 with packet 0:
      | M_MODE | SR |

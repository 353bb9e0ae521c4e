@RFI_ESC_TEST_NTCL2_001
Feature: NTCL2_001 Entry from level NTC into level 2 over a phase 2 junction

  Background: How the bench gets there
    Given the layout "l2-entry"
    And the train stands 200 m before C
    And the operator sets the route from SJ
    And the operator sets the route from SV3
    And the driver takes the train into mode SN

  Scenario: RFI_ESC_TEST_NTCL2_001
    Given the train is in level NTC, mode SN
    And the on-board has no session

    * step 1
    Given the driver acknowledges whatever is asked
    When the driver drives on at 80 km/h
    Then the train reads a balise group with packet 42:
      | Q_RBC | establish |

    * step 2
    Then the on-board asks the RBC for a safe connection

    * step 3
    Then within 60 s the RBC confirms the safe connection

    * step 4
    Then the DMI shows:
      | symbol | radio up |

    * step 5
    Then the on-board sends message 155, "the initiation"

    * step 6
    Then the RBC receives "the initiation"

    * step 7
    Then the RBC sends message 32, "the version":
      | M_ACK     | 1  |
      | M_VERSION | 16 |

    * step 8
    Then the on-board acknowledges "the version", "the version's acknowledgement"

    * step 9
    Then the RBC receives "the version's acknowledgement"

    * step 10
    Then the on-board sends message 159 with packet 3, "the session"

    * step 11
    Then the RBC receives "the session"

    * step 12
    # Footnote 87
    Then the RBC sends message 24 with packets 57, 58, "the parameters":
      | M_ACK         | 1     |           |
      | T_TIMEOUTRQST | 1023  |           |
      | T_CYCRQST     | 8 s   |           |
      | T_CYCLOC      | 8 s   |           |
      | D_CYCLOC      | 32767 |           |
      | M_LOC         | 1     |           |
      | T_MAR         | 12 s  | on MIBO   |
      | T_MAR         | 30 s  | elsewhere |

    * step 13
    Then the on-board acknowledges "the parameters", "the parameters' acknowledgement"

    * step 14
    Then the RBC receives "the parameters' acknowledgement"

    * step 15
    Then after "the session" the on-board sends message 129, "the train data"
    And the RBC receives "the train data"
    And the RBC answers "the train data" with message 8, "the acceptance":
      | M_ACK | 1 |

    * step 16
    Then the on-board acknowledges "the acceptance"

    * step 17
    When the driver drives on at 80 km/h

    * step 18
    Then the train reads balise group C1
    And the on-board sends message 136 with packet 0:
      | M_LEVEL  | level NTC                |
      | M_MODE   | SN                       |
      | NID_LRBG | balise group C1 switched |

    * step 19
    Then the trackside shows:
      | CCON | active |

    * step 20
    Then the train reads balise group A, "the announcement group":
      | packet 41 | present | on MIBO |
    And the on-board sends message 136 with packet 0:
      | M_LEVEL  | level NTC               |
      | M_MODE   | SN                      |
      | NID_LRBG | balise group A switched |

    * step 21
    Then the RBC sends message 3 with packets 15, 27, 21, 5, "the entry MA":
      | M_ACK                  | 1           |             |
      | packet 41              | absent      | on MIBO     |
      | packet 41              | present     | elsewhere   |
      | L_ACKLEVELTR           | 200 m       | not on MIBO |
      | M_LEVELTR              | level 2     | not on MIBO |
      | 5.every Q_NEWCOUNTRY   | 0           |             |
      | 5.every Q_LINKREACTION | no reaction |             |
      | 5.every Q_LOCACC       | 5 m         |             |
    # Footnote 88
    And on MIBO, "the announcement group" is a telegram with packet 41:
      | L_ACKLEVELTR | 200 m   |
      | M_LEVELTR    | level 2 |

    * step 22
    Then the on-board acknowledges "the entry MA", "the MA's acknowledgement"

    * step 23
    Then the RBC receives "the MA's acknowledgement"
    And after "the MA's acknowledgement" the trackside shows:
      | CMA | active |
      | RMA | absent |

    * step 24
    Then after "the MA's acknowledgement" the trackside shows:
      | CMA | active |

    * step 25
    Then the train reads balise group CC, "the group past the junction"
    And the on-board sends message 136 with packet 0, "the report past the junction":
      | M_LEVEL  | level NTC                                  |
      | M_MODE   | SN                                         |
      | NID_LRBG | the group of "the group past the junction" |

    * step 26
    Then the trackside shows:
      | CCON | inactive |

    * step 27
    Then the train reads a balise group with packet 41 or 46, "the border group":
      | some M_LEVELTR | level 2            |
      | D_LEVELTR      | now or 0 m if sent |
    # The estimated front end may reach the border before the antenna reaches the group.
    And after "the report past the junction" within 1200 s the on-board sends message 136 with packet 0, "the report in level 2":
      | M_LEVEL | level 2 |
      | M_MODE  | FS      |
    And after "the border group" the train is in level 2, mode FS
    # The level changes no sooner than the odometer allows.
    And since "the session" the on-board sends no message 136:
      | M_LEVEL   | level 2                                                          |           |
      | front end | before the earliest level transition of "the announcement group" | on MIBO   |
      | front end | before the earliest level transition of "the entry MA"           | elsewhere |

    * step 28
    Then the RBC sends message 24 with packet 3, "the national values":
      | M_ACK | 1 |

    * step 29
    Then the on-board acknowledges "the national values"

    * step 30
    Then after "the border group" the train passes start of TC1
    And in addition, since "the national values" the train stays in mode FS

    * step 31
    Then the trackside shows:
      | CMA | inactive |
      | RMA | present  |

    * step 32
    Then the trackside shows:
      | CMA | inactive |

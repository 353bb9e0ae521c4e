@RFI_ESC_TEST_SOM_001
Feature: SOM_001 Start of mission in level 2 with the reference group ahead of the train

  # Footnote 127: the train backs over its reference group in PT, and ends its mission there.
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

  Scenario: RFI_ESC_TEST_SOM_001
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
      | M_VERSION | 16 |

    * step 7
    Then the on-board acknowledges "the version", "the first acknowledgement"

    * step 8
    Then the RBC receives "the first acknowledgement"

    * step 9
    Then the on-board sends message 159 with packet 3, "the session":
      | packet 2 | absent |

    * step 10
    Then the RBC receives "the session"
    And the trackside shows:
      | session | established |

    * step 11
    # Footnote 87 gives MIBO its own T_MAR
    Then the RBC sends message 24 with packets 57, 58, "the parameters":
      | M_ACK         | 1            |           |
      | T_MAR         | 12 s or 30 s | on MIBO   |
      | T_MAR         | 30 s         | elsewhere |
      | T_TIMEOUTRQST | 1023         |           |
      | T_CYCRQST     | 8 s          |           |
      | T_CYCLOC      | 8 s          |           |
      | D_CYCLOC      | 32767        |           |
      | M_LOC         | 1            |           |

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
    # An initial condition, which the RBC can show only once it has located the train
    And the trackside shows:
      | train at next signal | none |

    * step 18
    Then the RBC sends message 24 with packet 3, "the national values":
      | M_ACK            | 1       |
      | 3.NID_C          | 256     |
      | V_NVSHUNT        | 30 km/h |
      | V_NVSTFF         | 30 km/h |
      | V_NVONSIGHT      | 30 km/h |
      | V_NVUNFIT        | 0 km/h  |
      | V_NVREL          | 10 km/h |
      | D_NVROLL         | 2 m     |
      | Q_NVSRBKTRG      | 1       |
      | Q_NVEMRRLS       | 1       |
      | V_NVALLOWOVTRP   | 0 km/h  |
      | V_NVSUPOVTRP     | 30 km/h |
      | D_NVOVTRP        | 200 m   |
      | T_NVOVTRP        | 255 s   |
      | D_NVPOTRP        | 200 m   |
      | M_NVCONTACT      | 1       |
      | T_NVCONTACT      | 7 s     |
      | M_NVDERUN        | 1       |
      | D_NVSTFF         | 32767   |
      | Q_NVDRIVER_ADHES | 0       |

    * step 19
    Then the on-board acknowledges "the national values"

    * step 20
    # In system version 1 the train number travels with the train data, and may be entered before or after them
    When in addition, after "the start" the driver enters the train number, "the number's entry"
    And after "the position" the driver enters the train data, "the data's entry"
    Then after "the number's entry" and "the data's entry" the on-board sends message 129 with packets 0, 11, "the train data"

    * step 21
    Then the RBC receives "the train data"

    * step 22
    Then the trackside shows:
      | train data | accepted |

    * step 23
    Then the RBC answers "the train data" with message 8, "the data's acceptance":
      | M_ACK | 1 |

    * step 24
    Then the on-board acknowledges "the data's acceptance", "the third acknowledgement"

    * step 25
    Then the RBC receives "the third acknowledgement"

    * step 26
    When after "the data's acceptance" the driver selects Start
    Then the on-board sends message 132, "the request"

    * step 27
    Then the RBC receives "the request"

    * step 28
    Then the RBC sends message 2, "the authorisation":
      | D_SR  | infinite |
      | M_ACK | 1        |

    * step 29
    Then the on-board acknowledges "the authorisation"
    And in addition, the DMI shows:
      | mode    | SB      |
      | request | mode SR |
    When the driver acknowledges mode SR
    Then the on-board sends message 136 with packet 0, "the report in SR":
      | M_MODE | SR |
    And the DMI shows:
      | mode | SR |
    When in addition, the driver selects Show speeds
    Then the DMI shows:
      | mode            | SR      |
      | permitted speed | 30 km/h |

    * step 30
    When after "the report in SR" the driver drives on

    * step 31
    Then the on-board sends message 136 with packet 0:
      | M_MODE    | SR                                                      |
      | NID_LRBG  | as in "the position"                                    |
      | front end | beyond 1 m before the reference group of "the position" |

    * step 32
    Then the RBC sends message 3 with packets 15, 27, 21, 5, 80, "the MA":
      | M_ACK               | 1      |
      | M_MAMODE            | OS     |
      | end of mode profile | at SV1 |
    And "the MA" has:
      | end of authority | beyond the end of mode profile of "the MA" |

    * step 33
    Then the on-board acknowledges "the MA"
    And the on-board sends message 136 with packet 0:
      | M_MODE | OS |
    And after "the MA" the DMI shows:
      | mode | OS |

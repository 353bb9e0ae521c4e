@RFI_ESC_TEST_NTCL1_001
Feature: NTCL1_001 Entry from level NTC into level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-entry"
    And the train stands 100 m before S1
    And the operator sets the route from S2
    And the driver switches on
    And the driver opens the desk

  Scenario: RFI_ESC_TEST_NTCL1_001
    Given the on-board has no session

    * step 1
    Then the DMI shows:
      | prompt | driver id |

    * step 2
    When the driver enters the driver id

    * step 3
    Then the DMI shows:
      | prompt | level |

    * step 4
    When the driver selects level NTC

    * step 5
    Then the DMI shows:
      | level  | NTC 11     |
      | button | train data |

    * step 6
    When in addition, the driver enters the train number
    And the driver enters the train data

    * step 7
    Then the DMI shows:
      | button | start |

    * step 8
    When the driver selects Start
    # The mode is proposed here, and entered with the acknowledgement of step 9.
    Then the DMI shows:
      | request | mode SN |

    * step 9
    When the driver acknowledges mode SN
    Then the DMI shows:
      | mode       | SN      |
      | no request | mode SN |

    * step 10
    When the operator sets the route from S1
    Then the trackside shows:
      | signal S1 | clear |

    * step 11
    When the driver drives on at 60 km/h

    * step 12
    Then the train reads a balise group with packet 45

    * step 13
    Then the train reads a balise group with packets 41, 3, "PI n":
      | 41.M_LEVELTR     | level 1              |
      | level transition | beyond 5 m beyond S2 |

    * step 14
    Then the DMI shows:
      | level           | NTC |
      | announced level | 1   |

    * step 15
    When the driver acknowledges level 1
    Then in addition, the DMI shows:
      | no request | level 1 |

    * step 16
    # Footnote 82
    Then after "PI n" the train reads a balise group with packets 12, 5, 21, 27, 41, 3, 52, "PI n+1":
      | end of authority | at S3   |         |
      | D_LEVELTR        | now     | on VIVO |
      | D_LEVELTR        | 0 m     | on DONO |
      | 41.M_LEVELTR     | level 1 |         |
    And within 3 s the DMI shows:
      | level | 1  |
      | mode  | FS |
    And after "PI n" within 1200 s the DMI shows, "the change":
      | level | 1 |
    And "the change" comes at most 3 s or 30 m before "PI n+1"

    * step 17
    # Footnote 83: the group is of type RR or RP, and only the second has packets 5, 16, 21 and 27. Ours is of that type.
    Then the train reads a balise group with packets 133, 145, "the order":
      | Q_RIU        | 1                         |
      | NID_RIU      | any                       |
      | NID_RADIO    | any                       |
      | D_INFILL     | 0 m                       |
      | 5.D_LINK     | > 0 m if sent             |
      | 16.L_SECTION | > 0 m if sent             |
      | 21.G_A       | != end of profile if sent |
      | 27.V_STATIC  | > 0 km/h if sent          |

    * step 18
    Then the on-board asks the RIU for a safe connection
    And within 60 s the on-board sends the RIU message 155, "the call"

    * step 19
    Then the RIU receives "the call"
    # Footnote 84
    And the RIU sends message 32:
      | M_VERSION | 32 | on DONO |
      | M_VERSION | 33 | on VIVO |

    * step 20
    # Footnotes 85 and 202
    Then the on-board sends the RIU message 159 with packet 2 or 3, "the confirmation":
      | packet 3 | present | for MR1         |
      | packet 3 | present | on DONO, for R2 |
      | packet 2 | present | on VIVO, for R2 |

    * step 21
    Then the RIU receives "the confirmation"

    * step 22
    Then the on-board sends the RIU message 153 with packet 0:
      | Q_INFILL | 0                                 |
      | NID_C    | the 133.NID_C_MAIN of "the order" |
      | NID_BG   | the 133.NID_BG of "the order"     |
      | M_MODE   | FS                                |
    And after "PI n+1" the DMI shows:
      | mode   | FS          |
      | notice | entering FS |
    When the driver drives on
    Then the DMI shows:
      | mode      | FS          |
      | no notice | entering FS |

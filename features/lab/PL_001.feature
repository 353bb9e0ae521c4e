@RFI_ESC_TEST_PL_001
Feature: PL_001 Protected level crossings on the open line, in level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-crossings"
    And the train stands 100 m before S1
    And the operator sets the route from S1
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the RIU sends message 37

  Scenario: RFI_ESC_TEST_PL_001
    Given the train is in level 1, mode FS
    And the on-board has a session

    * step 1
    When the operator sets the route from S2
    Then the trackside shows:
      | signal S2 | clear |

    * step 2
    Then the train reads a balise group with packets 133, 12, 5, 27, 21, "PI n":
      | end of first section | at X1 |
      | end of authority     | at S3 |
    And the DMI shows:
      | planned end | at that of "PI n" |

    * step 3
    Then after "PI n" the on-board sends the RIU message 153 with packet 0, "the end of infill":
      | Q_INFILL | 1                   |
      | NID_C    | the group of "PI n" |
      | NID_BG   | the group of "PI n" |
      | NID_LRBG | the group of "PI n" |

    * step 4
    Then after "PI n" the on-board sends the RIU message 153 with packet 0, "the request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |

    * step 5
    Then the RIU sends message 37 with packets 136, 12, 27, 88, 88, "the first infill":
      | NID_LRBG         | as in "the request"         |
      | 136.NID_BG       | the NID_BG of "the request" |
      | end of authority | at that of "PI n"           |
      | 88.Q_LXSTATUS    | 0                           |
      | 88#2.Q_LXSTATUS  | 0                           |
      | 21.G_A           | != end of profile if sent   |
    And "the first infill" has:
      | 88#2.NID_LX | != the 88.NID_LX of "the first infill" |

    * step 6
    # Footnote 115: the group beyond the station's last points.
    Then after "PI n" the train reads a balise group with packets 12, 5, 27, 21, "the line group":
      | NID_BG | != the 133.NID_BG of "PI n" |
    And the DMI shows:
      | mode        | FS                          |
      | planned end | at that of "the line group" |

    * step 7
    When the driver drives on
    Then after "the line group" the train reads a balise group with packet 133, "PI x":
      | NID_BG   | the 133.NID_BG of "PI n" |
      | D_INFILL | 0 m                      |
    # Step 2 wants both crossings' groups in the linking.
    And "PI n" has:
      | 5.some NID_BG | the group of "PI x"      |
      | 5.some NID_BG | the 133.NID_BG of "PI x" |

    * step 8
    Then after "PI x" the on-board sends the RIU message 153 with packet 0, "the second end of infill":
      | Q_INFILL | 1                   |
      | NID_C    | the group of "PI x" |
      | NID_BG   | the group of "PI x" |
      | NID_LRBG | the group of "PI x" |

    * step 9
    Then after "PI x" the on-board sends the RIU message 153 with packet 0, "the second request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI x" |
      | NID_BG   | the 133.NID_BG of "PI x"     |
      | NID_LRBG | the group of "PI x"          |

    * step 10
    Then the RIU receives "the second end of infill"
    And the RIU sends message 37 with packets 12, 27, 88, "the second infill":
      | NID_LRBG         | as in "the second request"            |
      | 136.NID_BG       | the NID_BG of "the second request"    |
      | end of authority | at that of "PI n"                     |
      | 21.G_A           | != end of profile if sent             |
      | 88.NID_LX        | the 88#2.NID_LX of "the first infill" |
      | 88.Q_LXSTATUS    | 0                                     |
    And for 10 s the RIU sends no message 37:
      | 136.NID_BG | the group of "PI x" |

    * step 11
    When the driver drives on
    Then in addition, the train passes the end of crossing of "the second infill"
    And in addition, since "PI n" the DMI keeps showing:
      | mode      | FS                     |
      | no symbol | crossing not protected |

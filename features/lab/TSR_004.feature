@RFI_ESC_TEST_TSR_004
Feature: TSR_004 A planned speed restriction, in level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-departure"
    And the train stands 100 m before S1
    And the operator sets the route from S1
    And the driver takes the train into mode FS
    And the driver drives to 100 m before S2
    And the train passes 150 m before S2
    And the train comes to a stand
    And the driver stops the train

  Scenario: RFI_ESC_TEST_TSR_004
    Given the train is in level 1, mode FS
    And the on-board has a session
    And the trackside shows:
      | signal S2 | stop |

    * step 1
    Then the train is standing

    * step 2
    When the operator sets the route from S2
    Then the trackside shows:
      | signal S2 | clear |

    * step 3
    When the driver drives on

    * step 4
    Then the train reads a balise group with packets 133, 12, 21, 27, 5, "PI n":
      | packet 136   | absent |
      | L_ENDSECTION | > 0 m  |
    And the DMI shows:
      | planned end | at that of "PI n" or beyond that of "PI n" |
    # To ignore packet 133 is to keep the session that it has.
    And after "PI n" for 10 s the on-board sends the RIU no message 155
    And after "PI n" for 10 s the on-board sends the RIU no message 156

    * step 5
    Then after "PI n" the on-board sends the RIU message 153 with packet 0, "the end of infill":
      | Q_INFILL | 1                   |
      | NID_C    | the group of "PI n" |
      | NID_BG   | the group of "PI n" |
      | NID_LRBG | the group of "PI n" |

    * step 6
    Then after "PI n" the on-board sends the RIU message 153 with packet 0, "the request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |
    And the RIU sends message 37 with packets 136, 12, 27, 21, "the infill":
      | NID_LRBG   | as in "the request"         |
      | 136.NID_BG | the NID_BG of "the request" |

    * step 7
    Then after "PI n" the train reads a balise group with packets 65, 72, 52, "the restriction":
      | 65.Q_FRONT | 0                       |
      | X_TEXT     | "RALLENTAMENTO IN ATTO" |
    # Step 4 wants this group in the linking.
    And "PI n" has:
      | 5.some NID_BG | the group of "the restriction" |
    # The 50 m are for a display that lags behind the train.
    And the DMI shows:
      | planned speed at 50 m beyond the start of TSR of "the restriction" | the V_TSR of "the restriction" |

    * step 8
    Then after "the restriction" within 300 s the DMI shows:
      | text      | "RALLENTAMENTO IN ATTO"                                         |
      | front end | before WARNING and before the start of TSR of "the restriction" |

    * step 9
    When the driver drives on
    Then the train passes 10 m beyond the start of TSR of "the restriction", "the entry"
    And the DMI shows:
      | permitted speed | the V_TSR of "the restriction" |

    * step 10
    Then the train passes 10 m beyond the end of TSR of "the restriction"

    * step 11
    Then the train's rear passes the end of TSR of "the restriction"
    And since "the entry" the DMI keeps showing:
      | permitted speed | <= the V_TSR of "the restriction" |

    * step 12
    When the driver drives on
    Then the DMI shows:
      | permitted speed | > the V_TSR of "the restriction" |

@RFI_ESC_TEST_PL_002
Feature: PL_002 A station's level crossing under emergency command, in level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-station-crossing"
    And the train stands 100 m before S1
    And the operator fails crossing LX1
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the RIU sends message 37

  Scenario: RFI_ESC_TEST_PL_002
    Given the train is in level 1, mode FS
    And the on-board has a session

    * step 1
    Then the train reads a balise group with packets 12, 133, "PI n":
      | end of authority | at S2 |
    And after "PI n" the on-board sends the RIU message 153 with packet 0, "the end of infill":
      | Q_INFILL | 1                   |
      | NID_C    | the group of "PI n" |
      | NID_BG   | the group of "PI n" |
      | NID_LRBG | the group of "PI n" |
    And after "PI n" the on-board sends the RIU message 153 with packet 0, "the request":
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |

    * step 2
    When the operator overrides crossing LX1, "the emergency command"
    And the operator sets the route from S2
    Then the trackside shows:
      | signal S2 | clear |

    * step 3
    Then the RIU receives "the request"
    And after "the end of infill" for 10 s the RIU sends no message 37:
      | NID_LRBG   | the group of "PI n" |
      | 136.NID_BG | the group of "PI n" |
    And after "the emergency command" the RIU sends message 37 with packets 136, 12, 80, 88, "the infill":
      | NID_LRBG    | as in "the request"         |
      | 136.NID_BG  | the NID_BG of "the request" |
      | D_MAMODE    | 0 m                         |
      | M_MAMODE    | OS                          |
      | V_MAMODE    | 5 km/h                      |
      | L_ACKMAMODE | > 0 m                       |
      | Q_LXSTATUS  | 1                           |
      | Q_STOPLX    | 1                           |
    And "the infill" has:
      | end of authority    | at the start of mode profile of "the infill" or beyond the start of mode profile of "the infill" |
      | end of mode profile | at the end of crossing of "the infill"                                                           |
      | L_ACKMAMODE         | the L_STOPLX of "the infill"                                                                     |

    * step 4
    When in addition, the driver drives on
    Then the DMI shows, "the symbol":
      | symbol | crossing not protected |

    * step 5
    Then the on-board receives "the infill"
    And the DMI shows:
      | mode         | FS                                                                                          |
      | monitoring   | TSM or RSM                                                                                  |
      | target speed | 0 km/h                                                                                      |
      | target       | between the start of mode profile of "the infill" and the start of crossing of "the infill" |

    * step 6
    When the driver drives to 50 m before S2
    Then the DMI shows, "the request for OS":
      | request | mode OS |
    And after "the request for OS" within 0 s the DMI shows:
      | front end | between 20 m before the start of acknowledgement window of "the infill" and the start of crossing of "the infill" |

    * step 7
    Then the DMI shows:
      | mode    | FS      |
      | request | mode OS |

    * step 8
    When the driver acknowledges mode OS
    Then the DMI shows:
      | mode       | OS      |
      | no request | mode OS |

    * step 9
    When the driver drives on
    Then the train reads a balise group with packets 12, 80, 88, "PI n+1":
      | NID_BG   | the 133.NID_BG of "PI n" |
      | M_MAMODE | OS                       |
      | Q_STOPLX | 1                        |
    And the DMI shows:
      | mode   | OS                     |
      | symbol | crossing not protected |
    And after "PI n+1" the on-board sends the RIU message 153 with packet 0, "the second end of infill":
      | Q_INFILL | 1                     |
      | NID_C    | the group of "PI n+1" |
      | NID_BG   | the group of "PI n+1" |
      | NID_LRBG | the group of "PI n+1" |
      | M_MODE   | OS                    |

    * step 10
    Then the RIU receives "the second end of infill"
    # One with an older LRBG left before the report arrived.
    And for 5 s the RIU sends no message 37:
      | NID_LRBG | the group of "PI n+1" |
    # Step 4 wants the symbol until the crossing is passed, and no longer.
    When the driver drives on
    Then after "PI n+1" the train passes 5 m before the end of crossing of "the infill"
    And since "the symbol" the DMI keeps showing:
      | symbol | crossing not protected |
    And the train passes 30 m beyond the end of crossing of "the infill"
    And the DMI shows:
      | no symbol | crossing not protected |

@RFI_ESC_TEST_LINEA_NTCL1_003
Feature: LINEA_NTCL1_003 Line run from level NTC into level 1 with radio infill

  Background: How the bench gets there
    Given the layout "l1-ri-entry"
    And the train stands 100 m before S1
    And the driver takes the train into mode SN

  Scenario: RFI_ESC_TEST_LINEA_NTCL1_003
    Given the train is in level NTC 11

    * step 1, optional
    When the operator sets the route from S1
    And the operator sets the route from S2

    * step 2
    When the driver acknowledges whatever is asked
    And the driver drives on at 60 km/h

    * step 3
    Then the train reads a balise group with packets 41, 3, "the announcement":
      | 41.M_LEVELTR | level 1 |
      | D_LEVELTR    | > 0 m   |
    And the DMI shows:
      | announced level | 1 |

    * step 4
    # Footnote 200
    Then the train reads a balise group with packets 12, 5, 21, 27, 41, 3, 52, "the border":
      | L_ENDSECTION | > 0 m   |         |
      | D_LEVELTR    | now     | on VIVO |
      | D_LEVELTR    | 0 m     | on DONO |
      | 41.M_LEVELTR | level 1 |         |
    And within 3 s the DMI shows:
      | level | 1 |
    And after "the announcement" within 1200 s the DMI shows, "the change":
      | level | 1 |
    And "the change" comes at most 3 s or 80 m before "the border"

    * step 5
    # Footnote 201: the group is of type RR or RP, and only the second has packets 5, 16, 21 and 27. Ours is of that type.
    Then the train reads a balise group with packets 133, 145, "PI n":
      | Q_RIU        | 1                         |
      | NID_RIU      | any                       |
      | NID_RADIO    | any                       |
      | D_INFILL     | any                       |
      | 5.D_LINK     | > 0 m if sent             |
      | 16.L_SECTION | > 0 m if sent             |
      | 21.G_A       | != end of profile if sent |
      | 27.V_STATIC  | > 0 km/h if sent          |

    * step 6
    Then within 300 s the on-board asks the RIU for a safe connection
    And within 60 s the on-board sends the RIU message 155

    * step 7
    Then the RIU sends message 32:
      | M_VERSION | 32 | on DONO |
      | M_VERSION | 33 | on VIVO |
    # Footnote 202
    And the on-board sends the RIU message 159 with packet 2 or 3:
      | packet 3 | present | for MR1         |
      | packet 3 | present | on DONO, for R2 |
      | packet 2 | present | on VIVO, for R2 |

    * step 8
    Then the on-board sends the RIU message 153 with packet 0:
      | Q_INFILL | 0                            |
      | NID_C    | the 133.NID_C_MAIN of "PI n" |
      | NID_BG   | the 133.NID_BG of "PI n"     |
      | NID_LRBG | the group of "PI n"          |
      | M_MODE   | FS                           |

    * step 9
    When the driver drives on
    Then the train comes to a stand
    And the train is in level 1
    And in addition, the train is in mode FS
    # Section 4.3.2 counts an unexpected brake against a run on the line.
    And since "the announcement" the on-board commands no brake

    * step 10
    When the driver closes the desk
    Then the on-board sends the RIU message 156
    And the RIU sends message 39

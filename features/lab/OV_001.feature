@RFI_ESC_TEST_OV_001
Feature: OV_001 Override at a signal that shows stop

  # A starting signal, since footnote 110 allows no other on SRMOD
  Background: How the bench gets there
    Given the layout "l2-station"
    And the train stands 300 m before SV3
    And the operator sets the route from SV3
    And the driver takes the train into mode FS
    And the driver drives to 60 m before SV4
    And the train comes to a stand between 150 m before SV4 and SV4
    And the driver stops the train
    # Standstill ends the overlap, and the RBC then sends the authority again
    And 10 s pass

  Scenario: RFI_ESC_TEST_OV_001
    Given the train is standing in level 2, mode FS
    And in addition, the RBC sends message 3 with packet 15, "the MA"
    And the trackside shows:
      | signal SV4 | stop |
    And a log shows these places:
      | SV4 | the end of authority of "the MA" |

    * step 1
    When the driver selects Override, "the override"
    Then within 15 s the on-board sends message 136 with packet 0, "the report":
      | M_MODE | SR |
    And the RBC receives "the report"
    # An authority would rightly end the override (Subset-026 5.8.4.1)
    And in addition, after "the override" for 5 s the RBC sends no message 3
    And after "the override" the DMI shows, "the change":
      | mode   | SR       |             |
      | symbol | override | in addition |
    When in addition, the driver selects Show speeds
    # V_NVSUPOVTRP is 30 km/h. Where a balise group has lowered the SR speed to 10 km/h, that is the lesser.
    Then the DMI shows:
      | permitted speed | 30 km/h or 10 km/h | on NOPD, PVVOG, SRMOD, LTCL, TRRI |
      | permitted speed | 30 km/h            | elsewhere                         |

    * step 2
    When after "the override" the driver drives on at 20 km/h
    Then the train passes 20 m before the end of authority of "the MA", "the approach"
    And since "the change" the train stays in mode SR
    # The trip would come at the signal or just past it. Beyond the signal the RBC may give an authority.
    And after "the approach" for 30 s the train stays in mode SR or OS or FS
    And after "the approach" for 30 s the on-board commands no emergency brake
    And the train passes 30 m beyond the end of authority of "the MA"
    And since "the approach" the train stays in mode SR or OS or FS

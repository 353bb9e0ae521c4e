Feature: STM max speed
  Table 1 of the integration document, with PGOS tables of our own in which every column differs: V0 is 245, V1 225,
  V2 175, V150 145, Vr 110, V130 125, V100 95 and V60 55. Vril is 10 and Vinfill 260.

  Background:
    Given the layout "l2-exit"
    And the train "regional"
    And the train stands 300 m before SV1
    And the class B system has our settings
    And the PGOS tables are:
      | maxGrade 4, minBrakePercentage 100 | maxKmh 300, V0 245, V1 225, V2 175, V150 145, Vr 110, V130 125, V100 95, V60 55 |
      | maxGrade 8, minBrakePercentage 100 | maxKmh 135, V0 135, V1 130, V2 120, V150 105, Vr 85, V130 100, V100 75, V60 45  |
      | maxGrade 8, minBrakePercentage 50  | maxKmh 90, V0 90, V1 90, V2 85, V150 80, Vr 65, V130 70, V100 60, V60 40        |
    And the operator sets the route from SV1
    And the driver takes the train into mode FS
    And the class B system shows:
      | state | HS |
    And the train comes to a stand

  @NRD_SSB_SE_17 @NRD_SSB_SE_18
  Scenario Outline: signalling-share (<ETCS mode>, V_OBIETTIVO <target>)
    * step 1
    When <preparation>
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMTstandard+RSC, V_OBIETTIVO <target>, V_RILASCIO 10, V_INFILL 260
    Then the train is in mode <ETCS mode>

    * step 2
    When the rails carry code 270**
    Then the readout shows max speed 245

    * step 3
    When the rails carry code 270*
    Then the readout shows max speed 225

    * step 4
    When the rails carry code 270
    Then the readout shows max speed 175

    * step 5
    When the rails carry code 180*
    Then the readout shows max speed 145

    * step 6
    When the rails carry code 180
    Then the readout shows max speed 110

    * step 7
    When the rails carry code 120**
    Then the readout shows max speed 125

    * step 8
    When the rails carry code 120*
    Then the readout shows max speed 95

    * step 9
    When the rails carry code 120
    Then the readout shows max speed 55

    * step 10
    When the rails carry code 120 and infill
    Then the readout shows max speed <120 + 420>

    * step 11
    When the rails carry code AC and infill
    Then the readout shows max speed <420>

    * step 12
    When the rails carry code 75
    Then the readout shows max speed 10

    * step 13
    When the rails carry code AC
    Then the readout shows max speed <AC>

    Examples:
      | ETCS mode | target | AC   | 120 + 420 | 420  | preparation                 |
      | FS        | 250    | 245  | 260       | 260  | 0 s pass                    |
      | FS        | 230    | 225  | 260       | 260  | 0 s pass                    |
      | FS        | 180    | 175  | 260       | 260  | 0 s pass                    |
      | FS        | 150    | 145  | 260       | 260  | 0 s pass                    |
      | FS        | 130    | 125  | 260       | 260  | 0 s pass                    |
      | FS        | 115    | 110  | 260       | 260  | 0 s pass                    |
      | FS        | 100    | 95   | 260       | 260  | 0 s pass                    |
      | FS        | 60     | 95   | 260       | 260  | 0 s pass                    |
      | FS        | 30     | 95   | 260       | 260  | 0 s pass                    |
      | FS        | 0      | 110  | 260       | 260  | 0 s pass                    |
      | FS        | 85     | 85   | 260       | 260  | 0 s pass                    |
      | FS        | -      | none | 55        | none | 0 s pass                    |
      | SR        | 100    | 10   | 260       | 260  | the driver selects Override |
      | SR        | 250    | 10   | 260       | 260  | the driver selects Override |
      | SR        | 0      | 10   | 260       | 260  | the driver selects Override |

  @NRD_SSB_SE_18
  Scenario: without-rsc
    * step 1
    When the rails carry code 270
    And SCMT reads a point with NID_PACCHETTO S, M_SST CMT, V_OBIETTIVO 130, V_INFILL 140
    Then the readout shows max speed 125

    * step 2
    When the rails carry code 120 and infill
    Then the readout shows max speed 140

    * step 3
    When SCMT reads a point with NID_PACCHETTO S, M_SST CMT, V_OBIETTIVO 130, V_INFILL 130
    Then the readout shows max speed 125

  @NRD_SSB_SE_17 @NRD_SSB_SE_19 @NRD_SSB_SE_20 @NRD_SSB_SE_18
  Scenario: least-of-three
    * step 1
    When SCMT reads a point with NID_PACCHETTO L, V_RANGO 150
    Then the readout shows max speed 150

    * step 2
    When SCMT reads a point with NID_PACCHETTO L, GDF 7
    Then the readout shows max speed 135

    * step 3
    When SCMT reads a point with NID_PACCHETTO S, V_OBIETTIVO 100
    Then the readout shows max speed 75

    * step 4
    When the driver enters the train data with brake percentage 70
    And SCMT reads a point with NID_PACCHETTO S, V_OBIETTIVO 100, GDF 7
    Then the readout shows max speed 60

    * step 5
    When SCMT reads a point with NID_PACCHETTO L, V_RANGO 45
    Then the readout shows max speed 45

  @NRD_SSB_SE_17
  Scenario: etcs-supervises-it-at-the-border
    * step 1
    When SCMT reads a point with NID_PACCHETTO L, V_RANGO 40
    And the driver drives on at 100 km/h regardless
    Then within 300 s the DMI shows:
      | target speed                     | 40 km/h   |
      | planned speed at 30 m before SV3 | > 40 km/h |
      | planned speed at 30 m beyond SV3 | 40 km/h   |
    And the on-board commands the brake:
      | front end | before SV3 |
    And the readout shows state HS, brake none

  @NRD_SSB_SE_10
  Scenario: overspeed-in-hot-standby
    * step 1
    When SCMT reads a point with NID_PACCHETTO R, V_RALLENTAMENTO 50
    And the driver acknowledges whatever is asked
    And the driver drives on at 90 km/h
    Then the train reaches 80 km/h
    And the readout shows state HS, slowdown 50, brake none

    * step 2
    When the driver drives on at 45 km/h, "slowing"
    Then the train passes 100 m beyond SV3
    And since "slowing" the on-board commands no brake
    And the readout shows state DA, slowdown 50

  @NRD_SSB_SE_19
  Scenario Outline: speed-of-the-rank (<rank>)
    * step 1
    When the class B system is configured with nationalData asked
    And the driver enters the train data
    And the driver enters the national data time 08:00, rank <rank>
    And SCMT reads a point with NID_PACCHETTO L, V_RANGO 100/110/120/130
    Then the readout shows max speed <speed>

    Examples:
      | rank | speed |
      | A    | 100   |
      | B    | 110   |
      | C    | 120   |
      | P    | 130   |

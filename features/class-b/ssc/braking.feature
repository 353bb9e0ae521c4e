Feature: SSC: its targets and ceilings command the brake
  On an integrated on-board in state DA, with the train really moving.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings
    And the driver takes the train into mode SN
    And SSC is put into mode SSC

  @SSB_SSC-STM_CSV&CV-SyRS-0116
  Scenario: ssc-ceiling-brakes
    * step 1
    When SSC reads a telegram with TIP Protezione, AS R/V, DDEV 2000, VDEV 30
    Then the readout shows SSC ceiling 30, brake none

    * step 2
    When the driver drives on at 80 km/h regardless
    Then the on-board commands the brake:
      | speed | > 30 km/h and < 42 km/h |

  @SSB_SSC-STM_CSV&CV-SyRS-0116
  Scenario: ssc-target-brakes
    * step 1
    When SSC reads a telegram with TIP Avviso, AS G, DECT 1000
    And the driver drives on at 100 km/h regardless
    Then the on-board commands the brake:
      | front end | between 600 m before km 2 and 300 m before km 2 |
    And the train passes 20 m before km 2
    And the train is running
    And the readout shows SSC aspect G

  @SSB_SSC-STM_CSV&CV-SyRS-0116
  Scenario: ssc-release-speed
    * step 1
    When SSC reads a telegram with TIP Avviso, AS G, DECT 100
    And the driver drives on at 29 km/h regardless
    Then for 30 s the on-board commands no brake
    And the readout shows SSC target 0 in 100, SSC release 30

    * step 2
    When the driver drives on at 60 km/h regardless
    Then the on-board commands the brake:
      | speed | < 42 km/h |

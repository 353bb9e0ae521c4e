@only:CHIASSO
Feature: Class B watches the driver in mode LS
  Section 2.6 of the integration document: LS counts as protected, like FS.

  Background:
    Given the layout "l1-ls-station"
    And the train "regional"
    And the train stands 100 m before S3
    And the class B system has our settings, but vigilanceS 8, vigilanceAlarmS 3, display separate
    And the operator sets the route from S3
    And the driver takes the train into mode LS
    And the train comes to a stand

  @NRD_SSB_SE_45 @NRD_SSB_SE_B01_0007 @NRD_SSB_SE_C_0001
  Scenario Outline: second-chain-in-ls (FS <FS>, other <other>)
    * step 1
    When the class B system is configured with vigilance, Seconda_catena_FULL_SUPERVISION <FS>, Seconda_catena_NO_FULL <other>
    And the driver acknowledges whatever is asked
    And the driver drives on at 15 km/h
    Then within 12 s the class B system shows:
      | alarm | vigilance |

    * step 2
    When the driver gives a sign of life on chain 2
    Then the readout shows alarms <alarm>
    And the train is running in mode LS

    Examples:
      | FS  | other | alarm     |
      | yes | no    | none      |
      | no  | yes   | vigilance |

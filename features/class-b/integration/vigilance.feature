Feature: Class B watches the driver in the ETCS levels
  Section 2.6 of the integration document.

  Background:
    Given the layout "l2-exit"
    And the train "regional"
    And the train stands 300 m before SV1
    And the class B system has our settings, but vigilance, vigilanceS 8, vigilanceAlarmS 3, display separate
    And the operator sets the route from SV1

  @NRD_SSB_SE_C_0001 @NRD_SSB_SE_33 @NRD_SSB_SE_36 @NRD_SSB_SE_11
  Scenario Outline: vigilance-acts (<mode>)
    * step 1
    When the class B system is configured with vigilance no
    And the driver acknowledges whatever is asked
    And <first>
    And <second>
    Then the train is standing in mode <mode>

    * step 2
    When the class B system is configured with vigilance, Tipo_Ico_Vigilante <icon>
    And the driver drives on at 15 km/h
    Then within 12 s the class B system shows:
      | alarm | vigilance |
    And the on-board commands the emergency brake, "the brake"
    And after "the brake" the train comes to a stand

    * step 3
    When the driver stops the train
    Then the readout shows icon <icon>, lamps RF

    * step 4
    When the driver presses RF
    Then the readout shows brake none

    @NRD_SSB_SE_B01_0008
    Examples:
      | mode | icon            | first                                   | second                      |
      | FS   | Ico_Vigilante_3 | the driver takes the train into mode FS | 0 s pass                    |
      | SR   | Ico_Vigilante_1 | the driver takes the train into mode FS | the driver selects Override |

    Examples:
      | mode | icon            | first                                           | second                      |
      | UN   | Ico_Vigilante_3 | the driver starts a mission in level 0          | 0 s pass                    |
      | SH   | Ico_Vigilante_3 | the driver begins a start of mission in level 0 | the driver selects Shunting |

  @NRD_SSB_SE_45 @NRD_SSB_SE_B01_0007
  Scenario Outline: second-chain (<mode>, special <special>, FS <FS>, other <other>, chain <chain>)
    * step 1
    When the class B system is configured with vigilance no
    And the driver acknowledges whatever is asked
    And <preparation>
    Then the train is standing in mode <mode>

    * step 2
    When the class B system is configured with vigilance, Specializzazione_input_Vigilante <special>
    And the class B system is configured with Seconda_catena_FULL_SUPERVISION <FS>, Seconda_catena_NO_FULL <other>
    And the driver drives on at 15 km/h
    Then within 12 s the class B system shows:
      | alarm | vigilance |

    * step 3
    When the driver gives a sign of life on chain <chain>
    Then the readout shows alarms <alarm>

    Examples:
      | mode | special | FS  | other | chain | alarm     | preparation                             |
      | FS   | yes     | yes | no    | 2     | none      | the driver takes the train into mode FS |
      | FS   | yes     | no  | yes   | 2     | vigilance | the driver takes the train into mode FS |
      | FS   | no      | no  | no    | 2     | none      | the driver takes the train into mode FS |
      | FS   | yes     | no  | no    | 1     | none      | the driver takes the train into mode FS |
      | UN   | yes     | no  | yes   | 2     | none      | the driver starts a mission in level 0  |
      | UN   | yes     | yes | no    | 2     | vigilance | the driver starts a mission in level 0  |
      | UN   | no      | no  | no    | 2     | none      | the driver starts a mission in level 0  |

  @NRD_SSB_SE_C_0001
  Scenario: vigilance-in-a-non-leading-cab
    * step 1
    When the driver begins a start of mission in level 0
    And the non-leading input comes on
    And the driver selects Non-leading
    And the driver drives on at 15 km/h
    Then the train is running in mode NL
    And within 12 s the class B system shows:
      | alarm | vigilance |
    And the on-board commands the emergency brake

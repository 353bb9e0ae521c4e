Feature: The wheel diameter check
  Sections 2.9 to 2.11. The block that measures only reports to the control of the modes.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  @UC15C.7 @UC15C.6 @UC15C.8 @UC15.1 @UC15.26
  Scenario: calibration-runs-through
    * step 1
    Given SCMT is switched on and taken into mode Attesa calibrazione
    When the driver opens the desk
    And another block reports Nuova_misura_diametri
    Then the readout shows mode Misura diametri

    * step 2
    When the tachometer reads 30 km/h
    And another block reports Fine_misura_diametri
    And another block raises error 14
    Then the readout shows mode Misura diametri

    * step 3
    When the tachometer reads 0 km/h
    Then the readout shows mode Gestione errori, no record Reset_calibrazione

    * step 4
    When the driver presses RIC
    Then the readout shows mode Modifica diametri

    * step 5
    When another block reports Nuova_misura_diametri
    Then the readout shows mode Misura diametri

    * step 6
    When another block reports Fine_misura_diametri
    And another block reports Fine_calibrazione
    Then the readout shows mode Misura diametri

    * step 7
    When the driver switches off
    And the driver switches on
    And 1 s pass
    Then the readout shows mode Inserzione SSB

  @UC15.1
  Scenario Outline: calibration-desk-closed (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the driver closes the desk
    Then the readout shows mode Attesa calibrazione, record Reset_calibrazione

    @UC15C.3
    Examples:
      | mode            |
      | Misura diametri |

    @V3A15.81
    Examples:
      | mode              |
      | Modifica diametri |

  Scenario Outline: calibration-broken-off (<case>)
    * step 1
    Given SCMT is switched on and taken into mode Misura diametri
    When the tachometer reads 30 km/h
    And another block reports changed conditions
    And SCMT reads a point with NID_PACCHETTO CD
    Then the readout shows no record Reset_calibrazione

    * step 2
    When <event>
    Then the readout shows record Reset_calibrazione

    @UC15C.12
    Examples:
      | case   | event                       |
      | a stop | the tachometer reads 0 km/h |

    @UC15C.13
    Examples:
      | case      | event                         |
      | the brake | another block raises error 41 |

    @UC15C.14
    Examples:
      | case       | event                                    |
      | conditions | another block reports changed conditions |

  @UC15C.15
  Scenario: no-vigilance-icon-while-measuring
    * step 1
    When the class B system is configured with vigilance, vigilanceS 2
    And SCMT is switched on and taken into mode Misura diametri
    And the tachometer reads 30 km/h
    And 5 s pass
    Then the readout shows brake emergency, icons Ico_Misura_Diametri

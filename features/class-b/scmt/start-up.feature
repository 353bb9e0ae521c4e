Feature: Self-tests, tools and desks
  Sections 2.1 to 2.7.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  @UC15.32 @UC15.1
  Scenario Outline: leaving-the-test (<case>)
    * step 1
    When <first>
    And <second>
    And the driver switches on
    And 1 s pass
    Then the readout shows mode <mode>

    Examples:
      | case                      | first                                                   | second                                    | mode           |
      | no tool                   | 0 s pass                                                | 0 s pass                                  | Attesa         |
      | maintenance first         | the bench plugs in the configuration tool               | the bench plugs in the maintenance tool   | Manutenzione   |
      | configuration next        | the bench plugs in the diagnostic tool                  | the bench plugs in the configuration tool | Configurazione |
      | a tool before calibration | the class B system is configured with Flag_Calibrazione | the bench plugs in the diagnostic tool    | Diagnostica    |

    @UC15.30
    Examples:
      | case         | first                           | second                           | mode   |
      | second plate | the bench opens contact plate 1 | the bench closes contact plate 2 | Attesa |

  @UC15.32 @UC15.22 @UC15.381
  Scenario Outline: failing-the-test (<case>)
    * step 1
    When the bench plugs in the maintenance tool
    And <first>
    And <second>
    And the driver switches on
    And 1 s pass
    Then the readout shows mode Gestione errori, error <code>, icon <icon>, brake emergency, record mode Attesa, displays A / B

    @UC15.30 @UC15.376
    Examples:
      | case                     | first                            | second                            | code | icon               |
      | no plate, and bad valves | the bench opens contact plate 1  | the bench breaks the brake valves | 29   | Ico_errore_piastra |
      | both plates              | the bench closes contact plate 2 | 0 s pass                          | 29   | Ico_errore_piastra |

    @UC15.31 @UC15.376
    Examples:
      | case   | first                             | second   | code | icon               |
      | valves | the bench breaks the brake valves | 0 s pass | 33   | Ico_errore_test_EV |

    Examples:
      | case      | first                          | second   | code | icon                         |
      | processor | the bench breaks the processor | 0 s pass | 34   | Ico_errore_test_interno      |
      | odometer  | the bench breaks the odometer  | 0 s pass | 22   | Ico_errore_canale_odometrico |

    @V3A15.197
    Examples:
      | case     | first                                  | second   | code | icon                    |
      | software | the bench breaks the software baseline | 0 s pass | 34   | Ico_errore_test_interno |

    @V3A15.95 @V3A15.96
    Examples:
      | case        | first                                                     | second                                                                      | code | icon                    |
      | short scale | the class B system is configured with Presenza_tachimetro | the class B system is configured with Fondo_scala_tacho 160, V_MAX_LOCO 165 | 34   | Ico_errore_test_interno |

  @UC15.10 @V3A15.164 @V3A15.35
  Scenario: tests-at-each-cab-selection
    * step 1
    When the class B system is configured with selfTestS 8
    And SCMT is switched on and taken into mode Test
    Then the readout shows output brake valves / traction cut-off, lamps none

    * step 2
    When 8 s pass
    Then the readout shows mode Attesa, lamps blue

    * step 3
    When the driver opens the desk
    And the driver presses MAN
    Then the readout shows mode Manovra, lamps MAN, output traction cut-off

    * step 4
    When 6 s pass
    Then the readout shows lamps blue / MAN, no output traction cut-off

  @UC15.22
  Scenario Outline: tool-state-lasts-until-power-off (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the driver opens the desk
    And another block raises error 34
    And the driver presses DATI
    Then the readout shows mode <mode>

    * step 2
    When the driver switches off
    Then the readout shows mode none

    @UC15.39
    Examples:
      | mode         |
      | Manutenzione |

    @V3A15.13
    Examples:
      | mode           |
      | Configurazione |

    @V3A15.14
    Examples:
      | mode        |
      | Diagnostica |

  @UC15.71 @V3A15.56 @V3A15.57 @V3A15.94 @V3A15.175 @V3A15.95
  Scenario: speedometer-test
    * step 1
    When the class B system is configured with Presenza_tachimetro, speedometerTestS 20, Fondo_scala_tacho 160, V_MAX_LOCO 160
    And SCMT is switched on and taken into mode Introduzione dati
    Then the readout shows output speedometer test

    * step 2
    When the driver enters the national data brakePercentage 100
    Then the readout shows mode PredCMT, output speedometer test / traction cut-off

    * step 3
    When 20 s pass
    Then the readout shows no output speedometer test / traction cut-off

  @UC15.71 @V3A15.175
  Scenario: no-speedometer
    * step 1
    When the bench breaks the speedometer
    And SCMT is switched on and taken into mode Inserzione SSB
    Then the readout shows no output speedometer test / vigilance test

  @UC15.11
  Scenario: speedometer-not-tested-while-waiting
    * step 1
    When the class B system is configured with Presenza_tachimetro
    And the bench breaks the speedometer
    And SCMT is switched on and taken into mode Attesa
    Then the readout shows no record error *

    * step 2
    When the driver opens the desk
    Then the readout shows error 36

  @V3A15.109 @V3A15.135 @V3A15.108 @V3A15.110 @V3A15.111
  Scenario: vigilance-test
    * step 1
    When the class B system is configured with Test_organi_vigilante, vigilanceTestS 12
    And SCMT is switched on and taken into mode Inserzione SSB
    And the driver presses DATI
    And the driver presses MAN
    Then the readout shows mode Inserzione SSB, output vigilance test

    * step 2
    When another block raises error 32
    Then the readout shows mode Gestione errori, no output vigilance test

    * step 3
    When the driver presses RIC
    And 10 s pass
    Then the readout shows output vigilance test, buttons none

    * step 4
    When 2 s pass
    Then the readout shows no output vigilance test, buttons DATI / MAN

  @V3A15.109 @V3A15.BLE_013 @UC15.11
  Scenario: vigilance-test-fails
    * step 1
    When the class B system is configured with Test_organi_vigilante, Presenza_SSB_DR
    And the bench breaks the vigilance device
    And SCMT is switched on and taken into mode Inserzione SSB
    And 3 s pass
    Then the readout shows error 35

  @UC15.6
  Scenario Outline: desks (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the bench closes contact desk A
    And the bench closes contact desk B
    Then the readout shows mode Gestione errori, error 21, icon Ico_errore_test_cabina, brake emergency

    @UC15.58 @V3A15.BLE_012 @UC15.376
    Examples:
      | mode   |
      | Attesa |

    @UC15C.16
    Examples:
      | mode                |
      | Attesa calibrazione |

    @V3A15.186
    Examples:
      | mode            |
      | Misura diametri |

    @V3A15.85
    Examples:
      | mode              |
      | Modifica diametri |

  @UC15.6 @UC15.70 @UC15.58 @V3A15.178 @V3A15.179
  Scenario: only-the-active-cab
    * step 1
    When the class B system is configured with Numero_antenne 2
    And SCMT is switched on and taken into mode Attesa
    And the bench closes contact desk B
    And 1 s pass
    And the driver presses MAN in cab A
    Then the readout shows mode Inserzione SSB, displays B, antenna B

    * step 2
    When the driver presses MAN in cab B
    Then the readout shows mode Manovra, no output shunting light

    * step 3
    When the bench opens contact desk B
    And the bench closes contact desk A
    Then the readout shows displays A, antenna A

  @UC15.1 @UC15.19-0 @UC15.19-1
  Scenario Outline: desk-closed (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the driver closes the desk
    Then the readout shows mode Attesa, icons Ico_Attesa

    Examples:
      | mode              |
      | Inserzione SSB    |
      | Introduzione dati |
      | Manovra           |
      | Spinta MS         |
      | Comp AP           |
      | PredCMT           |
      | CMT               |
      | CMTe              |
      | RSC               |
      | RSCe              |
      | CMT+RSC           |
      | CMTe+RSC          |
      | CMT+RSCe          |
      | CMTe+RSCe         |

  Scenario Outline: desk-closed-while-braking (<choice>)
    * step 1
    When the class B system is configured with deskChange <choice>
    And SCMT is switched on and taken into mode CMT
    And SCMT reads a point with NID_PACCHETTO S, atDanger
    And the bench opens contact desk A
    Then the readout shows mode <mode>

    * step 2
    When the bench closes contact desk A
    And the driver presses RF
    Then the readout shows mode Inserzione SSB

    @UC15.19-0
    Examples:
      | choice | mode   |
      | Comb_1 | Attesa |

    @UC15.19-1
    Examples:
      | choice | mode |
      | Comb_2 | CMT  |

  @UC15.55 @UC15.59 @V3A15.8 @V3A15.15 @UC15.97 @V3A15.75 @V3A15.109 @UC15.1
  Scenario: shunting-cab
    * step 1
    When the class B system is configured with Cabina_manovra, Test_organi_vigilante
    And SCMT is switched on and taken into mode Attesa
    And the bench closes contact desk B
    And 1 s pass
    And the driver presses MAN
    Then the readout shows mode Manovra, displays A, buttons RF, output shunting light, no output vigilance test

    * step 2
    When the bench opens contact desk B
    And the bench closes contact desk A
    Then the readout shows mode Inserzione SSB, no output shunting light

  @V3A15.BLE_010 @V3A15.BLE_011 @V3A15.BLE_012
  Scenario: shunter-with-two-desks
    * step 1
    When the class B system is configured with Tipo_Manovra Mezzo_di_Manovra, T_wait_abilitazione_banco_MAN 8
    And SCMT is switched on and taken into mode Manovra
    And the bench opens contact desk A
    And 7 s pass
    And the bench closes contact desk B
    Then the readout shows mode Manovra, displays A

    * step 2
    When the bench opens contact desk B
    And 6.6 s pass
    Then the readout shows mode Manovra

    * step 3
    When 1 s pass
    Then the readout shows mode Attesa

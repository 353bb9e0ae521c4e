Feature: Severity, message and destination of each error
  Tables 2-6, 2-9a, 2-9b and 2-10. The headings of Table 2-9 are lost in our copy: the modes of its columns are
  inferred from Table 2-6 and from the cells that name a mode.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, Presenza_tachimetro, LDV_presente, TTT_presente

  @UC15.20 @UC15.21 @UC15.23 @UC15.374 @UC15.376 @UC15.377 @UC15.379 @UC15.382 @UC15.385 @V3A15.5
  Scenario Outline: vital-error (<code> in <mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the tachometer reads 20 km/h
    And <event>
    Then the readout shows brake emergency, mode <at once>, record error <code> vital

    * step 2
    When the tachometer reads 0 km/h
    And the driver presses RIC
    Then the readout shows screen Gestione errori, error <code>, icons Ico_errore / <icon>, lamps blue / red / RF

    * step 3
    When the driver presses RF
    Then the readout shows brake none, lamps blue / RIC, mode Gestione errori

    * step 4
    When the driver presses RIC
    Then the readout shows mode <afterwards>, screen <afterwards>, error none

    Examples:
      | code | mode      | at once   | afterwards     | icon                                   | event                                           |
      | 1    | PredCMT   | PredCMT   | Inserzione SSB | Ico_errore_tabelle_Kr                  | another block raises error 1                    |
      | 1    | CMT       | CMT       | Inserzione SSB | Ico_errore_tabelle_Kr                  | another block raises error 1                    |
      | 1    | RSC       | RSC       | Inserzione SSB | Ico_errore_tabelle_Kr                  | another block raises error 1                    |
      | 1    | RSCe      | RSCe      | Inserzione SSB | Ico_errore_tabelle_Kr                  | another block raises error 1                    |
      | 1    | CMT+RSC   | CMT+RSC   | Inserzione SSB | Ico_errore_tabelle_Kr                  | another block raises error 1                    |
      | 1    | CMT+RSCe  | CMT+RSCe  | Inserzione SSB | Ico_errore_tabelle_Kr                  | another block raises error 1                    |
      | 1    | CMTe+RSC  | CMTe+RSC  | Inserzione SSB | Ico_errore_tabelle_Kr                  | another block raises error 1                    |
      | 2    | PredCMT   | PredCMT   | Inserzione SSB | Ico_errore_tabelle_PGOS                | SCMT reads a point with NID_PACCHETTO L, GDF 12 |
      | 2    | CMT       | CMT       | Inserzione SSB | Ico_errore_tabelle_PGOS                | SCMT reads a point with NID_PACCHETTO L, GDF 12 |
      | 2    | RSC       | RSC       | Inserzione SSB | Ico_errore_tabelle_PGOS                | SCMT reads a point with NID_PACCHETTO L, GDF 12 |
      | 2    | RSCe      | RSCe      | Inserzione SSB | Ico_errore_tabelle_PGOS                | SCMT reads a point with NID_PACCHETTO L, GDF 12 |
      | 2    | CMT+RSC   | CMT+RSC   | Inserzione SSB | Ico_errore_tabelle_PGOS                | SCMT reads a point with NID_PACCHETTO L, GDF 12 |
      | 2    | CMT+RSCe  | CMT+RSCe  | Inserzione SSB | Ico_errore_tabelle_PGOS                | SCMT reads a point with NID_PACCHETTO L, GDF 12 |
      | 3    | Manovra   | Manovra   | Manovra        | Ico_errore_roll_away                   | another block raises error 3                    |
      | 8    | RSC       | RSC       | RSC            | Ico_errore_PdC_RSC                     | another block raises error 8                    |
      | 8    | CMT+RSC   | CMT+RSC   | CMT+RSC        | Ico_errore_PdC_RSC                     | another block raises error 8                    |
      | 8    | CMTe+RSC  | CMTe+RSC  | CMTe+RSC       | Ico_errore_PdC_RSC                     | another block raises error 8                    |
      | 31   | CMTe      | CMTe      | CMTe           | Ico_errore_tasto                       | another block raises error 31                   |
      | 39   | PredCMT   | PredCMT   | PredCMT        | Ico_errore_2_PI_consecutivi_in_errore  | another block raises error 39                   |
      | 39   | CMT       | PredCMT   | PredCMT        | Ico_errore_2_PI_consecutivi_in_errore  | another block raises error 39                   |
      | 39   | RSC       | RSC       | RSC            | Ico_errore_2_PI_consecutivi_in_errore  | another block raises error 39                   |
      | 39   | RSCe      | RSCe      | RSCe           | Ico_errore_2_PI_consecutivi_in_errore  | another block raises error 39                   |
      | 39   | CMT+RSC   | RSC       | RSC            | Ico_errore_2_PI_consecutivi_in_errore  | another block raises error 39                   |
      | 39   | CMT+RSCe  | RSCe      | RSCe           | Ico_errore_2_PI_consecutivi_in_errore  | another block raises error 39                   |
      | 41   | Spinta MS | Spinta MS | Spinta MS      | Ico_errore_test_interni_vitale         | another block raises error 41                   |
      | 42   | CMTe+RSCe | CMTe+RSCe | CMTe+RSCe      | Ico_errore_prestazioni_frenanti_vitale | another block raises error 42                   |
      | 44   | CMT       | CMT       | CMT            | Ico_errore_PI_rallentamento            | another block raises error 44                   |
      | 45   | CMT       | CMT       | CMT            | Ico_Errore_appuntamento_prima_vitale   | another block raises error 45                   |

    @UC15.11
    Examples:
      | code | mode     | at once   | afterwards | icon                       | event                              |
      | 36   | CMT      | CMT       | CMT        | Ico_errore_test_tachimetri | the bench breaks the speedometer   |
      | 23   | RSC      | RSCe      | RSCe       | Ico_errore_canale_RSC      | the bench breaks the RSC channel A |
      | 23   | CMT+RSC  | RSCe      | RSCe       | Ico_errore_canale_RSC      | the bench breaks the RSC channel A |
      | 23   | CMTe+RSC | CMTe+RSCe | CMTe+RSCe  | Ico_errore_canale_RSC      | the bench breaks the RSC channel A |
      | 25   | PredCMT  | PredCMT   | CMTe       | Ico_errore_canale_RSDD     | the bench breaks the antenna A     |
      | 25   | CMT      | CMT       | CMTe       | Ico_errore_canale_RSDD     | the bench breaks the antenna A     |
      | 25   | RSC      | RSC       | CMTe+RSC   | Ico_errore_canale_RSDD     | the bench breaks the antenna A     |
      | 25   | RSCe     | RSCe      | CMTe+RSCe  | Ico_errore_canale_RSDD     | the bench breaks the antenna A     |
      | 25   | CMT+RSC  | CMT+RSC   | CMTe+RSC   | Ico_errore_canale_RSDD     | the bench breaks the antenna A     |
      | 25   | CMT+RSCe | CMT+RSCe  | CMTe+RSCe  | Ico_errore_canale_RSDD     | the bench breaks the antenna A     |

    @V3A15.23
    Examples:
      | code | mode    | at once | afterwards | icon                           | event                         |
      | 37   | PredCMT | PredCMT | PredCMT    | Ico_errore_appuntamento_vitale | another block raises error 37 |

    @V3A15.21
    Examples:
      | code | mode | at once | afterwards | icon                           | event                         |
      | 37   | CMT  | PredCMT | PredCMT    | Ico_errore_appuntamento_vitale | another block raises error 37 |

    @V3A15.25
    Examples:
      | code | mode | at once | afterwards | icon                           | event                         |
      | 37   | RSC  | RSC     | RSC        | Ico_errore_appuntamento_vitale | another block raises error 37 |

    @V3A15.24
    Examples:
      | code | mode | at once | afterwards | icon                           | event                         |
      | 37   | RSCe | RSCe    | RSCe       | Ico_errore_appuntamento_vitale | another block raises error 37 |

    @V3A15.26
    Examples:
      | code | mode    | at once | afterwards | icon                           | event                         |
      | 37   | CMT+RSC | RSC     | RSC        | Ico_errore_appuntamento_vitale | another block raises error 37 |

    @V3A15.22
    Examples:
      | code | mode     | at once | afterwards | icon                           | event                         |
      | 37   | CMT+RSCe | RSCe    | RSCe       | Ico_errore_appuntamento_vitale | another block raises error 37 |

    @V3A15.168 @V3A15.169
    Examples:
      | code | mode | at once | afterwards | icon                | event                              |
      | 38   | CMT  | CMT     | CMT        | Ico_errore_test_LDV | the bench breaks the vehicle logic |

  @UC15.20 @UC15.21 @UC15.23 @UC15.374 @UC15.376 @UC15.377 @UC15.379 @UC15.385
  Scenario Outline: non-vital-error (<code> in <mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the tachometer reads 20 km/h
    And <event>
    Then the readout shows brake none, mode <mode>, record error <code> non-vital

    * step 2
    When the tachometer reads 0 km/h
    Then the readout shows mode Gestione errori, brake none, error <code>, icons <icons>

    * step 3
    When the driver presses RIC
    Then the readout shows mode <mode>

    Examples:
      | code | mode            | icons                                                       | event                         |
      | 9    | RSC             | Ico_errore / Ico_errore_Sequenze_RSC                        | another block raises error 9  |
      | 9    | CMT+RSC         | Ico_errore / Ico_errore_Sequenze_RSC                        | another block raises error 9  |
      | 9    | CMTe+RSC        | Ico_errore / Ico_errore_Sequenze_RSC                        | another block raises error 9  |
      | 10   | RSC             | Ico_errore / Ico_errore_Itinerario                          | another block raises error 10 |
      | 10   | CMT+RSC         | Ico_errore / Ico_errore_Itinerario                          | another block raises error 10 |
      | 11   | CMT             | Ico_errore / Ico_errore_appuntamento                        | another block raises error 11 |
      | 12   | RSC             | Ico_errore / Ico_errore_appuntamento_prima                  | another block raises error 12 |
      | 13   | RSCe            | Ico_errore / Ico_errore_appuntamento_rallentamenti          | another block raises error 13 |
      | 14   | PredCMT         | Ico_errore / Ico_errore_consistenza_dati                    | another block raises error 14 |
      | 14   | CMT             | Ico_errore / Ico_errore_consistenza_dati                    | another block raises error 14 |
      | 14   | RSC             | Ico_errore / Ico_errore_consistenza_dati                    | another block raises error 14 |
      | 14   | RSCe            | Ico_errore / Ico_errore_consistenza_dati                    | another block raises error 14 |
      | 14   | CMT+RSC         | Ico_errore / Ico_errore_consistenza_dati                    | another block raises error 14 |
      | 14   | CMT+RSCe        | Ico_errore / Ico_errore_consistenza_dati                    | another block raises error 14 |
      | 14   | Misura diametri | Ico_errore / Ico_errore_consistenza_dati                    | another block raises error 14 |
      | 15   | PredCMT         | Ico_errore / Ico_errore_consistenza_dati_direzione_non_nota | another block raises error 15 |
      | 15   | CMT             | Ico_errore / Ico_errore_consistenza_dati_direzione_non_nota | another block raises error 15 |
      | 15   | RSC             | Ico_errore / Ico_errore_consistenza_dati_direzione_non_nota | another block raises error 15 |
      | 15   | RSCe            | Ico_errore / Ico_errore_consistenza_dati_direzione_non_nota | another block raises error 15 |
      | 15   | CMT+RSC         | Ico_errore / Ico_errore_consistenza_dati_direzione_non_nota | another block raises error 15 |
      | 15   | CMT+RSCe        | Ico_errore / Ico_errore_consistenza_dati_direzione_non_nota | another block raises error 15 |
      | 16   | CMT             | Ico_errore / Ico_errore_consistenza_dati_reverse            | another block raises error 16 |
      | 18   | CMT             | Ico_errore / Ico_errore_perso_PI                            | another block raises error 18 |
      | 19   | CMT             | Ico_errore                                                  | another block raises error 19 |
      | 35   | CMTe            | Ico_errore / Ico_errore_test_interni_non_vitale             | another block raises error 35 |
      | 43   | CMT             | Ico_errore / Ico_errore_prestazioni_frenanti                | another block raises error 43 |

    @UC15.11
    Examples:
      | code | mode    | icons                                     | event                              |
      | 23   | CMT     | Ico_errore / Ico_errore_canale_RSC        | the bench breaks the RSC channel A |
      | 24   | RSC     | Ico_errore / Ico_errore_canale_RSC        | the bench breaks the RSC channel B |
      | 25   | CMTe    | Ico_errore / Ico_errore_canale_RSDD       | the bench breaks the antenna A     |
      | 25   | Manovra | Ico_errore / Ico_errore_canale_RSDD       | the bench breaks the antenna A     |
      | 32   | Comp AP | Ico_errore / Ico_errore_RCEC_non_presente | the bench breaks the recorder      |

    @V3A15.196
    Examples:
      | code | mode | icons                                    | event                               |
      | 30   | CMT  | Ico_errore / Ico_errore_modulo_ridondato | the bench breaks the spare odometer |

    @V3A15.182 @V3A15.183 @V3A15.162
    Examples:
      | code | mode | icons                       | event                            |
      | 40   | CMT  | Ico_errore / Ico_errore_TTT | the bench breaks the train radio |

  @UC15.20 @UC15.21 @UC15.22 @UC15.374 @UC15.376 @UC15.381 @UC15.385 @UC15.11
  Scenario Outline: fatal-error (<code>)
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When the tachometer reads 20 km/h
    And <event>
    Then the readout shows brake emergency, mode CMT, record error <code> fatal

    * step 2
    When the tachometer reads 0 km/h
    And the driver presses RF
    And the driver presses RIC
    Then the readout shows mode Gestione errori, brake emergency, error <code>, icon <icon>, buttons none, no lamp RIC / RF

    Examples:
      | code | icon                           | event                           |
      | 22   | Ico_errore_canale_odometrico   | the bench breaks the odometer   |
      | 28   | Ico_errore_frenatura_emergenza | another block raises error 28   |
      | 29   | Ico_errore_piastra             | the bench opens contact plate 1 |
      | 34   | Ico_errore_test_interno        | the bench breaks the processor  |

  @UC15.379
  Scenario Outline: error-not-applicable (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When another block raises error <first>
    And another block raises error <second>
    And another block raises error <third>
    Then the readout shows mode <mode>, no record error *

    Examples:
      | mode           | first | second | third |
      | CMTe           | 1     | 37     | 14    |
      | CMT            | 9     | 10     | 9     |
      | CMTe+RSC       | 11    | 39     | 44    |
      | Inserzione SSB | 2     | 42     | 19    |

  @UC15.20
  Scenario Outline: vital-error-at-standstill (<code>)
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When another block raises error <code>
    Then the readout shows error <code>, brake <brake>

    Examples:
      | code | brake     |
      | 41   | none      |
      | 3    | emergency |

  @UC15.375 @V3A15.9 @UC15.376 @UC15.385
  Scenario: moving-in-error-handling
    * step 1
    Given SCMT is switched on and taken into mode Gestione errori
    When the tachometer reads 5 km/h
    Then the readout shows brake emergency, lamp RF flashing

    * step 2
    When the tachometer reads 0 km/h
    And the driver presses RF
    And the driver presses RIC
    Then the readout shows brake none, error 20, icon Ico_Errore_No_TF

  @UC15.20 @UC15.379 @UC15.386
  Scenario Outline: rsc-channel-of-cab-b (<mode>)
    * step 1
    When the bench opens contact desk A
    And the bench closes contact desk B
    And SCMT is switched on and taken into mode <mode>
    And the tachometer reads 20 km/h
    And the bench breaks the RSC channel A
    Then the readout shows mode <mode>, brake none, record error 23 non-vital

    * step 2
    When the bench breaks the RSC channel B
    Then the readout shows mode <to>, brake emergency, record error 24 vital

    * step 3
    When the tachometer reads 0 km/h
    And the driver presses RF
    And the driver presses RIC
    And the driver presses RIC
    Then the readout shows mode <to>, icon Ico_RSC_e_bordo

    Examples:
      | mode     | to        |
      | RSC      | RSCe      |
      | CMT+RSC  | RSCe      |
      | CMTe+RSC | CMTe+RSCe |

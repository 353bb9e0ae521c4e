Feature: A vital link error, with and without the cover of RSC
  Algorithms 2-50 to 2-57 and 2-62. A permissive code puts the error off (Stato_errore_PI).

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, codeAcknowledgementS 600

  Scenario Outline: link-error-resets-the-plan (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the rails carry code 180
    And the tachometer reads 20 km/h
    And SCMT reads a point with NID_PACCHETTO S, V_OBIETTIVO 0, D_OBIETTIVO 5000, route straight
    And another block raises error 37
    Then the readout shows record error 37 vital, signal target none, route none

    @V3A15.23
    Examples:
      | mode    |
      | PredCMT |

    @V3A15.21
    Examples:
      | mode |
      | CMT  |

    @V3A15.25
    Examples:
      | mode |
      | RSC  |

    @V3A15.24
    Examples:
      | mode |
      | RSCe |

    @V3A15.26
    Examples:
      | mode    |
      | CMT+RSC |

    @V3A15.22
    Examples:
      | mode     |
      | CMT+RSCe |

  Scenario Outline: link-error-put-off (<mode>, <choice>)
    * step 1
    When the class B system is configured with lateLink <choice>
    And SCMT is switched on and taken into mode <mode>
    And another block reports Genera_errore_appuntamento
    And the rails carry code <covering>
    And the tachometer reads 20 km/h
    And SCMT reads a point with NID_PACCHETTO S, V_OBIETTIVO 0, D_OBIETTIVO 5000, route straight
    And another block raises error 37
    Then the readout shows brake none, record error 11 non-vital, signal target 0 in 5000

    * step 2
    When the rails carry code <restrictive>
    Then the readout shows brake emergency, record error 37 vital, signal target none

    @V3A15.25 @V3A15.159
    Examples:
      | mode | choice | covering | restrictive |
      | RSC  | Comb_1 | 180*     | 180         |

    @V3A15.26 @V3A15.27
    Examples:
      | mode    | choice | covering | restrictive |
      | CMT+RSC | Comb_1 | 180*     | 180         |

    @V3A15.BLE_007 @V3A15.BLE_008
    Examples:
      | mode | choice | covering | restrictive |
      | RSC  | Comb_2 | 180      | 120**       |

    @V3A15.BLE_006 @V3A15.BLE_009
    Examples:
      | mode    | choice | covering | restrictive |
      | CMT+RSC | Comb_2 | 180      | 120**       |

  Scenario Outline: link-error-waits-for-its-window (<mode>)
    * step 1
    When the class B system is configured with lateLink Comb_2
    And SCMT is switched on and taken into mode <mode>
    And the rails carry code 75
    And the tachometer reads 20 km/h
    And another block raises error 37
    Then the readout shows brake none, record error 11 non-vital

    * step 2
    When another block reports Genera_errore_appuntamento
    Then the readout shows brake emergency, record error 37 vital

    @V3A15.BLE_007 @V3A15.BLE_008
    Examples:
      | mode |
      | RSC  |

    @V3A15.BLE_006 @V3A15.BLE_009
    Examples:
      | mode    |
      | CMT+RSC |

  Scenario Outline: link-error-forgotten (<mode>, <case>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the rails carry code 270
    And the tachometer reads 20 km/h
    And another block raises error 37
    And <event>
    And the rails carry code 75
    Then the readout shows brake <brake>

    @V3A15.159
    Examples:
      | mode | case   | brake     | event                                   |
      | RSC  | signal | none      | SCMT reads a point with NID_PACCHETTO S |
      | RSC  | line   | emergency | SCMT reads a point with NID_PACCHETTO L |

    @V3A15.27
    Examples:
      | mode    | case    | brake | event                                                 |
      | CMT+RSC | distant | none  | SCMT reads a point with NID_PACCHETTO L, distantAhead |

    @V3A15.160
    Examples:
      | mode    | case     | brake | event                                    |
      | CMT+RSC | FP       | none  | SCMT reads a point with NID_PACCHETTO FP |
      | CMT+RSC | Fine_CMT | none  | another block reports Fine_CMT           |

  @V3A15.51
  Scenario: link-error-after-exclusion
    * step 1
    Given SCMT is switched on and taken into mode RSC
    When the rails carry code 270
    And another block raises error 37
    And the driver presses RIC
    And the driver presses CMT for 5 s
    And the driver presses CMT for 3 s
    And the rails carry code 75
    Then the readout shows mode RSC, no record error 37 *

  @V3A15.28
  Scenario Outline: link-error-when-rsc-ends (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the rails carry code 270
    And the tachometer reads 20 km/h
    And another block raises error 37
    And the driver presses RSC for 3 s
    Then the readout shows brake emergency, mode PredCMT, record error 37 vital

    Examples:
      | mode    |
      | RSC     |
      | CMT+RSC |

  @V3A15.28
  Scenario Outline: link-error-when-rsc-is-excluded (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the rails carry code 270
    And another block raises error 37
    And the driver presses RIC
    Then the readout shows mode <mode>, no record error 37 *

    * step 2
    When the driver presses RSC for 5 s
    Then the readout shows error 37, record mode RSCe / error 37 vital

    Examples:
      | mode    |
      | RSC     |
      | CMT+RSC |

  Scenario Outline: link-error-forgotten-in-its-window (<mode>)
    * step 1
    When the class B system is configured with lateLink Comb_2
    And SCMT is switched on and taken into mode <mode>
    And the rails carry code 270
    And the tachometer reads 20 km/h
    And another block raises error 37
    And SCMT reads a point with NID_PACCHETTO S
    And another block reports Genera_errore_appuntamento
    And the rails carry code 75
    Then the readout shows brake none, record error 11 non-vital, no record error 37 *

    @V3A15.BLE_008
    Examples:
      | mode |
      | RSC  |

    @V3A15.BLE_009
    Examples:
      | mode    |
      | CMT+RSC |

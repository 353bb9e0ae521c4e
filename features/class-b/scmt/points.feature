Feature: Transitions ordered by information points
  Conditions 22, 25 to 30, 32, 34 to 40 and 44 of Table 2-2, and what the end of protection clears.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  @UC15.1
  Scenario Outline: point (<from>, <M_SST>, <packet>, <PPF> %)
    * step 1
    Given SCMT is switched on and taken into mode <from>
    When the driver presses DATI
    And the driver enters the national data brakePercentage <PPF>
    Then the readout shows mode <from>

    * step 2
    When SCMT reads a point with M_SST <M_SST>, NID_PACCHETTO <packet>
    Then the readout shows mode <to>, screen <screen>, alarms <alarm>, sounds <sound>

    @UC15.150 @UC15.124
    Examples:
      | from    | M_SST | packet          | PPF | to      | screen  | alarm | sound   |
      | PredCMT | CMT   | S               | 50  | CMT     | CMT     | none  | Suono_6 |
      | PredCMT | CMT   | L, distantAhead | 50  | CMT     | CMT     | none  | Suono_6 |
      | PredCMT | CMT   | L               | 50  | PredCMT | PredCMT | none  | none    |
      | PredCMT | CMT   | S               | 45  | PredCMT | PredCMT | none  | none    |

    @UC15.151 @UC15.124
    Examples:
      | from    | M_SST              | packet          | PPF | to      | screen  | alarm   | sound |
      | PredCMT | CMTstandard+RSC    | S               | 50  | CMT+RSC | PredCMT | Suono_3 | none  |
      | PredCMT | CMTparticolare+RSC | L, distantAhead | 50  | CMT+RSC | PredCMT | Suono_3 | none  |
      | PredCMT | CMTparziale+RSC    | L               | 50  | RSC     | PredCMT | Suono_3 | none  |
      | PredCMT | CMTstandard+RSC    | S               | 45  | RSC     | PredCMT | Suono_3 | none  |

    @UC15.152
    Examples:
      | from    | M_SST | packet | PPF | to  | screen  | alarm   | sound |
      | PredCMT | RSC   | S      | 50  | RSC | PredCMT | Suono_3 | none  |

    @V3A15.127
    Examples:
      | from    | M_SST | packet | PPF | to      | screen  | alarm | sound |
      | PredCMT | RSC   | FP     | 50  | PredCMT | PredCMT | none  | none  |

    @UC15.230
    Examples:
      | from | M_SST   | packet | PPF | to      | screen | alarm   | sound |
      | RSC  | PredCMT | S      | 50  | PredCMT | RSC    | Suono_3 | none  |

    @UC15.231 @UC15.205
    Examples:
      | from | M_SST | packet          | PPF | to      | screen | alarm   | sound |
      | RSC  | CMT   | S               | 50  | CMT     | RSC    | Suono_3 | none  |
      | RSC  | CMT   | L, distantAhead | 50  | CMT     | RSC    | Suono_3 | none  |
      | RSC  | CMT   | L               | 50  | PredCMT | RSC    | Suono_3 | none  |
      | RSC  | CMT   | S               | 45  | PredCMT | RSC    | Suono_3 | none  |

    @UC15.232 @UC15.205
    Examples:
      | from | M_SST              | packet          | PPF | to      | screen  | alarm | sound   |
      | RSC  | CMTstandard+RSC    | S               | 50  | CMT+RSC | CMT+RSC | none  | Suono_6 |
      | RSC  | CMTparziale+RSC    | L, distantAhead | 50  | CMT+RSC | CMT+RSC | none  | Suono_6 |
      | RSC  | CMTparticolare+RSC | L               | 50  | RSC     | RSC     | none  | none    |
      | RSC  | CMTstandard+RSC    | S               | 45  | RSC     | RSC     | none  | none    |

    @UC15.262 @UC15.236
    Examples:
      | from | M_SST           | packet          | PPF | to       | screen   | alarm | sound   |
      | RSCe | CMT             | S               | 50  | CMT+RSCe | CMT+RSCe | none  | Suono_6 |
      | RSCe | CMT             | L, distantAhead | 50  | CMT+RSCe | CMT+RSCe | none  | Suono_6 |
      | RSCe | CMT             | L               | 50  | RSCe     | RSCe     | none  | none    |
      | RSCe | CMT             | S               | 45  | RSCe     | RSCe     | none  | none    |
      | RSCe | CMTstandard+RSC | S               | 50  | RSCe     | RSCe     | none  | none    |

    @UC15.180
    Examples:
      | from | M_SST              | packet | PPF | to      | screen | alarm   | sound |
      | CMT  | CMTstandard+RSC    | L      | 50  | CMT+RSC | CMT    | Suono_3 | none  |
      | CMT  | CMTparticolare+RSC | L      | 50  | CMT+RSC | CMT    | Suono_3 | none  |
      | CMT  | CMTparziale+RSC    | L      | 50  | CMT+RSC | CMT    | Suono_3 | none  |

    @UC15.181
    Examples:
      | from | M_SST   | packet | PPF | to      | screen  | alarm | sound   |
      | CMT  | PredCMT | L      | 50  | PredCMT | PredCMT | none  | Suono_7 |

    @UC15.181 @V3A15.127
    Examples:
      | from | M_SST           | packet | PPF | to      | screen  | alarm | sound   |
      | CMT  | CMTstandard+RSC | FP     | 50  | PredCMT | PredCMT | none  | Suono_7 |

    @UC15.182
    Examples:
      | from | M_SST | packet | PPF | to  | screen | alarm   | sound |
      | CMT  | RSC   | L      | 50  | RSC | CMT    | Suono_3 | none  |

    @UC15.292
    Examples:
      | from    | M_SST | packet | PPF | to  | screen  | alarm   | sound |
      | CMT+RSC | CMT   | L      | 50  | CMT | CMT+RSC | Suono_3 | none  |

    @UC15.293
    Examples:
      | from    | M_SST   | packet | PPF | to      | screen  | alarm   | sound |
      | CMT+RSC | PredCMT | L      | 50  | PredCMT | CMT+RSC | Suono_3 | none  |

    @UC15.294
    Examples:
      | from    | M_SST | packet | PPF | to  | screen | alarm | sound   |
      | CMT+RSC | RSC   | L      | 50  | RSC | RSC    | none  | Suono_7 |

    @UC15.294 @V3A15.127
    Examples:
      | from    | M_SST | packet | PPF | to  | screen | alarm | sound   |
      | CMT+RSC | CMT   | FP     | 50  | RSC | RSC    | none  | Suono_7 |

    @UC15.347
    Examples:
      | from     | M_SST              | packet | PPF | to       | screen   | alarm | sound   |
      | CMT+RSCe | RSC                | L      | 50  | RSCe     | RSCe     | none  | Suono_7 |
      | CMT+RSCe | PredCMT            | L      | 50  | RSCe     | RSCe     | none  | Suono_7 |
      | CMT+RSCe | CMTstandard+RSC    | L      | 50  | RSCe     | RSCe     | none  | Suono_7 |
      | CMT+RSCe | CMTparticolare+RSC | L      | 50  | RSCe     | RSCe     | none  | Suono_7 |
      | CMT+RSCe | CMTparziale+RSC    | L      | 50  | RSCe     | RSCe     | none  | Suono_7 |
      | CMT+RSCe | CMT                | FP     | 50  | RSCe     | RSCe     | none  | Suono_7 |
      | CMT+RSCe | CMT                | S      | 50  | CMT+RSCe | CMT+RSCe | none  | none    |

    Examples:
      | from      | M_SST | packet | PPF | to        | screen    | alarm | sound |
      | CMTe      | CMT   | S      | 50  | CMTe      | CMTe      | none  | none  |
      | CMTe+RSC  | CMT   | S      | 50  | CMTe+RSC  | CMTe+RSC  | none  | none  |
      | CMTe+RSCe | CMT   | S      | 50  | CMTe+RSCe | CMTe+RSCe | none  | none  |

  @V3A15.59 @V3A15.60 @V3A15.61 @V3A15.62
  Scenario Outline: end-of-cmt (<from>)
    * step 1
    Given SCMT is switched on and taken into mode <from>
    When SCMT reads a point with NID_PACCHETTO S, V_RANGO 90/110, V_RALLENTAMENTO 60, V_OBIETTIVO 0, D_OBIETTIVO 900, route diverging
    And the driver presses SR
    Then the readout shows signal target 0 in 900, route diverging, line speed 110, slowdown 60, Supero Rosso timing

    * step 2
    When another block reports Fine_CMT
    Then the readout shows mode <to>, sounds <sound>, signal target none, route none, line speed none, slowdown none, Supero Rosso none

    Examples:
      | from    | to      | sound |
      | PredCMT | PredCMT | none  |

    @UC15.181
    Examples:
      | from | to      | sound   |
      | CMT  | PredCMT | Suono_7 |

    Examples:
      | from | to   | sound |
      | RSC  | RSC  | none  |
      | RSCe | RSCe | none  |

    @UC15.294
    Examples:
      | from    | to  | sound   |
      | CMT+RSC | RSC | Suono_7 |

    @UC15.347
    Examples:
      | from     | to   | sound   |
      | CMT+RSCe | RSCe | Suono_7 |

  @V3A15.63 @V3A15.64 @V3A15.66 @V3A15.136 @V3A15.151
  Scenario Outline: end-of-protection (<from>)
    * step 1
    Given SCMT is switched on and taken into mode <from>
    When SCMT reads a point with NID_PACCHETTO S, V_RANGO 90/110, V_RALLENTAMENTO 60, V_OBIETTIVO 0, D_OBIETTIVO 900, route diverging
    And the driver presses SR
    Then the readout shows signal target 0 in 900, route diverging, line speed 110, slowdown 60, Supero Rosso timing

    * step 2
    When SCMT reads a point with NID_PACCHETTO FP
    Then the readout shows mode <to>, signal target none, route none, line speed none, slowdown none, Supero Rosso none

    Examples:
      | from     | to      |
      | PredCMT  | PredCMT |
      | CMT      | PredCMT |
      | RSC      | RSC     |
      | RSCe     | RSCe    |
      | CMT+RSC  | RSC     |
      | CMT+RSCe | RSCe    |

  @V3A15.97
  Scenario: mode-before-all-else
    # The point trips the train. The brake's record must already bear the number of the new mode: CMT is 15.
    * step 1
    Given SCMT is switched on and taken into mode PredCMT
    When SCMT reads a point with id 1,2,3, NID_PACCHETTO S, M_SST CMT, atDanger
    Then the readout shows mode CMT, train trip active, record CE=D15.05 CT=1,2,3 PC=000000

  @V3A15.98 @V3A15.137
  Scenario: screen-waits-for-the-brake
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When the tachometer reads 180 km/h
    And SCMT reads a point with NID_PACCHETTO FP
    Then the readout shows mode PredCMT, screen CMT, lamp CMT, brake emergency

    * step 2
    When the tachometer reads 0 km/h
    And the driver presses RF
    Then the readout shows screen PredCMT, lamps blue

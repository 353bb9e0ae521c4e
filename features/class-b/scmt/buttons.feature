Feature: Transitions by timed button presses
  Table 2-2, rebuilt from its conditions and the algorithms of each mode. The times are configured away from our
  defaults, and each press is tried too short, too long and right.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  @UC15.1 @UC15.12 @V3A15.143
  Scenario Outline: press-at-standstill (<from>, <button>)
    * step 1
    Given SCMT is switched on and taken into mode <from>
    When the class B system is configured with T_Funzione 1/2.4, T_Inserzione 2/3.4, T_Disinserzione 4/5.4, T_Esclusione 6/7.4
    And the driver presses <button> for <short> s
    Then the readout shows mode <from>

    * step 2
    When the driver presses <button> for <long> s
    Then the readout shows mode <from>, lamps <lamps>

    * step 3
    When the tachometer reads 10 km/h
    And the driver presses <button> for <right> s
    Then the readout shows mode <from>

    * step 4
    When the tachometer reads 0 km/h
    And the driver holds <button> for <right> s
    Then the readout shows mode <from>, <preview>

    * step 5
    When the driver releases <button>
    Then the readout shows mode <to>, screen <to>, sounds <sound>, record mode <to>

    @UC15.145 @UC15.127
    Examples:
      | from    | button | short | right | long | to      | sound | lamps | preview  |
      | PredCMT | MAN    | 0.8   | 1     | 2.4  | Manovra | none  | blue  | lamp MAN |

    @UC15.146 @UC15.127
    Examples:
      | from    | button | short | right | long | to                | sound | lamps | preview        |
      | PredCMT | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue  | screen PredCMT |

    @UC15.176 @UC15.155
    Examples:
      | from | button | short | right | long | to      | sound | lamps      | preview  |
      | CMT  | MAN    | 0.8   | 1     | 2.4  | Manovra | none  | blue / CMT | lamp MAN |

    @UC15.177 @UC15.155
    Examples:
      | from | button | short | right | long | to                | sound | lamps      | preview    |
      | CMT  | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue / CMT | screen CMT |

    @UC15.197 @UC15.191
    Examples:
      | from | button | short | right | long | to      | sound | lamps | preview  |
      | CMTe | MAN    | 0.8   | 1     | 2.4  | Manovra | none  | blue  | lamp MAN |

    @UC15.198 @UC15.191
    Examples:
      | from | button | short | right | long | to                | sound | lamps | preview     |
      | CMTe | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue  | screen CMTe |

    @UC15.225 @UC15.207
    Examples:
      | from | button | short | right | long | to      | sound | lamps      | preview  |
      | RSC  | MAN    | 0.8   | 1     | 2.4  | Manovra | none  | blue / RSC | lamp MAN |

    @UC15.226 @UC15.207
    Examples:
      | from | button | short | right | long | to                | sound | lamps      | preview    |
      | RSC  | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue / RSC | screen RSC |

    @UC15.256 @UC15.240
    Examples:
      | from | button | short | right | long | to      | sound | lamps | preview  |
      | RSCe | MAN    | 0.8   | 1     | 2.4  | Manovra | none  | blue  | lamp MAN |

    @UC15.257 @UC15.240
    Examples:
      | from | button | short | right | long | to                | sound | lamps | preview     |
      | RSCe | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue  | screen RSCe |

    @UC15.287 @UC15.269
    Examples:
      | from    | button | short | right | long | to      | sound | lamps            | preview  |
      | CMT+RSC | MAN    | 0.8   | 1     | 2.4  | Manovra | none  | blue / CMT / RSC | lamp MAN |

    @UC15.288 @UC15.269
    Examples:
      | from    | button | short | right | long | to                | sound | lamps            | preview        |
      | CMT+RSC | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue / CMT / RSC | screen CMT+RSC |

    @UC15.312 @UC15.298
    Examples:
      | from     | button | short | right | long | to      | sound | lamps      | preview  |
      | CMTe+RSC | MAN    | 0.8   | 1     | 2.4  | Manovra | none  | blue / RSC | lamp MAN |

    @UC15.313 @UC15.298
    Examples:
      | from     | button | short | right | long | to                | sound | lamps      | preview         |
      | CMTe+RSC | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue / RSC | screen CMTe+RSC |

    @UC15.342 @UC15.326
    Examples:
      | from     | button | short | right | long | to      | sound | lamps      | preview  |
      | CMT+RSCe | MAN    | 0.8   | 1     | 2.4  | Manovra | none  | blue / CMT | lamp MAN |

    @UC15.343 @UC15.326
    Examples:
      | from     | button | short | right | long | to                | sound | lamps      | preview         |
      | CMT+RSCe | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue / CMT | screen CMT+RSCe |

    @UC15.361 @UC15.351
    Examples:
      | from      | button | short | right | long | to      | sound | lamps | preview  |
      | CMTe+RSCe | MAN    | 0.8   | 1     | 2.4  | Manovra | none  | blue  | lamp MAN |

    @UC15.362 @UC15.351
    Examples:
      | from      | button | short | right | long | to                | sound | lamps | preview          |
      | CMTe+RSCe | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue  | screen CMTe+RSCe |

    @UC15.89 @UC15.99
    Examples:
      | from    | button | short | right | long | to             | sound | lamps      | preview     |
      | Manovra | MAN    | 0.8   | 1     | 2.4  | Inserzione SSB | none  | blue / MAN | no lamp MAN |

    @UC15.101 @UC15.110
    Examples:
      | from      | button | short | right | long | to                | sound | lamps | preview          |
      | Spinta MS | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue  | screen Spinta MS |

    @UC15.112 @UC15.120
    Examples:
      | from    | button | short | right | long | to                | sound | lamps | preview        |
      | Comp AP | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | none  | screen Comp AP |

    @UC15.147 @UC15.126
    Examples:
      | from    | button | short | right | long | to   | sound | lamps | preview                                     |
      | PredCMT | CMT    | 5.8   | 6     | 7.4  | CMTe | none  | blue  | lamps blue, icons Ico_ora / Ico_CMT_e_terra |

    @UC15.149 @UC15.126
    Examples:
      | from    | button | short | right | long | to   | sound | lamps | preview                                     |
      | PredCMT | RSC    | 5.8   | 6     | 7.4  | RSCe | none  | blue  | lamps blue, icons Ico_ora / Ico_RSC_e_terra |

    @UC15.178 @UC15.156
    Examples:
      | from | button | short | right | long | to   | sound | lamps      | preview                                     |
      | CMT  | CMT    | 5.8   | 6     | 7.4  | CMTe | none  | blue / CMT | lamps blue, icons Ico_ora / Ico_CMT_e_terra |

    @UC15.179 @UC15.156
    Examples:
      | from | button | short | right | long | to       | sound | lamps      | preview                                           |
      | CMT  | RSC    | 5.8   | 6     | 7.4  | CMT+RSCe | none  | blue / CMT | lamps blue / CMT, icons Ico_ora / Ico_RSC_e_terra |

    @UC15.201 @UC15.190
    Examples:
      | from | button | short | right | long | to        | sound | lamps | preview                                                       |
      | CMTe | RSC    | 5.8   | 6     | 7.4  | CMTe+RSCe | none  | blue  | lamps blue, icons Ico_ora / Ico_CMT_e_terra / Ico_RSC_e_terra |

    @UC15.227 @UC15.206
    Examples:
      | from | button | short | right | long | to       | sound | lamps      | preview                                           |
      | RSC  | CMT    | 5.8   | 6     | 7.4  | CMTe+RSC | none  | blue / RSC | lamps blue / RSC, icons Ico_ora / Ico_CMT_e_terra |

    @UC15.228 @UC15.206
    Examples:
      | from | button | short | right | long | to   | sound | lamps      | preview                                                |
      | RSC  | RSC    | 5.8   | 6     | 7.4  | RSCe | none  | blue / RSC | lamps blue, icons Ico_ora / Ico_RSC_e_terra, code none |

    @UC15.258 @UC15.239
    Examples:
      | from | button | short | right | long | to        | sound | lamps | preview                                                       |
      | RSCe | CMT    | 5.8   | 6     | 7.4  | CMTe+RSCe | none  | blue  | lamps blue, icons Ico_ora / Ico_CMT_e_terra / Ico_RSC_e_terra |

    @UC15.289 @UC15.268
    Examples:
      | from    | button | short | right | long | to       | sound | lamps            | preview                                           |
      | CMT+RSC | CMT    | 5.8   | 6     | 7.4  | CMTe+RSC | none  | blue / CMT / RSC | lamps blue / RSC, icons Ico_ora / Ico_CMT_e_terra |

    @UC15.290 @UC15.268
    Examples:
      | from    | button | short | right | long | to   | sound   | lamps            | preview                                                |
      | CMT+RSC | RSC    | 5.8   | 6     | 7.4  | RSCe | Suono_7 | blue / CMT / RSC | lamps blue, icons Ico_ora / Ico_RSC_e_terra, code none |

    @UC15.317 @UC15.297
    Examples:
      | from     | button | short | right | long | to        | sound | lamps      | preview                                                                  |
      | CMTe+RSC | RSC    | 5.8   | 6     | 7.4  | CMTe+RSCe | none  | blue / RSC | lamps blue, icons Ico_ora / Ico_CMT_e_terra / Ico_RSC_e_terra, code none |

    @UC15.344 @UC15.325
    Examples:
      | from     | button | short | right | long | to        | sound | lamps      | preview                                                       |
      | CMT+RSCe | CMT    | 5.8   | 6     | 7.4  | CMTe+RSCe | none  | blue / CMT | lamps blue, icons Ico_ora / Ico_CMT_e_terra / Ico_RSC_e_terra |

  @UC15.1 @UC15.12 @V3A15.143
  Scenario Outline: press-while-running (<from> to <to>)
    * step 1
    Given SCMT is switched on and taken into mode <from>
    When the class B system is configured with T_Funzione 1/2.4, T_Inserzione 2/3.4, T_Disinserzione 4/5.4, T_Esclusione 6/7.4
    And the tachometer reads 10 km/h
    And the driver presses <button> for <short> s
    Then the readout shows mode <from>

    * step 2
    When the driver presses <button> for <long> s
    Then the readout shows mode <from>, lamps <lamps>

    * step 3
    When the driver holds <button> for <right> s
    Then the readout shows mode <from>, <preview>

    * step 4
    When the driver releases <button>
    Then the readout shows mode <to>, screen <to>, sounds <sound>, record mode <to>

    @UC15.148 @UC15.125
    Examples:
      | from    | button | short | right | long | to  | sound   | lamps | preview                                    |
      | PredCMT | RSC    | 1.8   | 2     | 3.4  | RSC | Suono_3 | blue  | lamps blue / RSC, icons Ico_ora, code dark |

    @UC15.184
    Examples:
      | from | button | short | right | long | to      | sound   | lamps      | preview                                          |
      | CMT  | RSC    | 1.8   | 2     | 3.4  | CMT+RSC | Suono_3 | blue / CMT | lamps blue / CMT / RSC, icons Ico_ora, code dark |

    @UC15.199 @V3A15.2
    Examples:
      | from | button | short | right | long | to      | sound | lamps | preview                   |
      | CMTe | CMT    | 3.8   | 4     | 5.4  | PredCMT | none  | blue  | lamps blue, icons Ico_ora |

    @UC15.200 @V3A15.3
    Examples:
      | from | button | short | right | long | to       | sound   | lamps | preview                                                      |
      | CMTe | RSC    | 1.8   | 2     | 3.4  | CMTe+RSC | Suono_3 | blue  | lamps blue / RSC, icons Ico_ora / Ico_CMT_e_terra, code dark |

    @UC15.229 @V3A15.4
    Examples:
      | from | button | short | right | long | to      | sound   | lamps      | preview                              |
      | RSC  | RSC    | 3.8   | 4     | 5.4  | PredCMT | Suono_3 | blue / RSC | lamps blue, icons Ico_ora, code none |

    @UC15.260 @UC15.238
    Examples:
      | from | button | short | right | long | to  | sound   | lamps | preview                                    |
      | RSCe | RSC    | 1.8   | 2     | 3.4  | RSC | Suono_3 | blue  | lamps blue / RSC, icons Ico_ora, code dark |

    @UC15.261 @UC15.237
    Examples:
      | from | button | short | right | long | to      | sound | lamps | preview                   |
      | RSCe | RSC    | 3.8   | 4     | 5.4  | PredCMT | none  | blue  | lamps blue, icons Ico_ora |

    @UC15.291 @UC15.267
    Examples:
      | from    | button | short | right | long | to  | sound   | lamps            | preview                                    |
      | CMT+RSC | RSC    | 3.8   | 4     | 5.4  | CMT | Suono_3 | blue / CMT / RSC | lamps blue / CMT, icons Ico_ora, code none |

    @UC15.314 @UC15.296
    Examples:
      | from     | button | short | right | long | to  | sound | lamps      | preview                         |
      | CMTe+RSC | CMT    | 3.8   | 4     | 5.4  | RSC | none  | blue / RSC | lamps blue / RSC, icons Ico_ora |

    @UC15.316 @UC15.296
    Examples:
      | from     | button | short | right | long | to   | sound   | lamps      | preview                                                |
      | CMTe+RSC | RSC    | 3.8   | 4     | 5.4  | CMTe | Suono_3 | blue / RSC | lamps blue, icons Ico_ora / Ico_CMT_e_terra, code none |

    @UC15.345 @UC15.324
    Examples:
      | from     | button | short | right | long | to      | sound   | lamps      | preview                                          |
      | CMT+RSCe | RSC    | 1.8   | 2     | 3.4  | CMT+RSC | Suono_3 | blue / CMT | lamps blue / CMT / RSC, icons Ico_ora, code dark |

    @UC15.346 @UC15.323
    Examples:
      | from     | button | short | right | long | to  | sound | lamps      | preview                         |
      | CMT+RSCe | RSC    | 3.8   | 4     | 5.4  | CMT | none  | blue / CMT | lamps blue / CMT, icons Ico_ora |

    @UC15.363 @UC15.349
    Examples:
      | from      | button | short | right | long | to   | sound | lamps | preview                                     |
      | CMTe+RSCe | CMT    | 3.8   | 4     | 5.4  | RSCe | none  | blue  | lamps blue, icons Ico_ora / Ico_RSC_e_terra |

    @UC15.364 @UC15.350
    Examples:
      | from      | button | short | right | long | to       | sound   | lamps | preview                                                      |
      | CMTe+RSCe | RSC    | 1.8   | 2     | 3.4  | CMTe+RSC | Suono_3 | blue  | lamps blue / RSC, icons Ico_ora / Ico_CMT_e_terra, code dark |

    @UC15.365 @UC15.349
    Examples:
      | from      | button | short | right | long | to   | sound | lamps | preview                                     |
      | CMTe+RSCe | RSC    | 3.8   | 4     | 5.4  | CMTe | none  | blue  | lamps blue, icons Ico_ora / Ico_CMT_e_terra |

  @UC15.1 @UC15.64
  Scenario Outline: press-after-switching-in (<button>)
    * step 1
    Given SCMT is switched on and taken into mode <from>
    When the class B system is configured with T_Funzione 1/2.4, T_Inserzione 2/3.4, T_Disinserzione 4/5.4, T_Esclusione 6/7.4
    And the driver presses <button> for <short> s
    Then the readout shows mode <from>

    * step 2
    When the driver presses <button> for <long> s
    Then the readout shows mode <from>, lamps <lamps>

    * step 3
    When the driver holds <button> for <right> s
    Then the readout shows mode <from>, <preview>

    * step 4
    When the driver releases <button>
    Then the readout shows mode <to>, screen <to>, sounds <sound>, record mode <to>

    @UC15.72
    Examples:
      | from           | button | short | right | long | to      | sound | lamps | preview  |
      | Inserzione SSB | MAN    | 0.8   | 1     | 2.4  | Manovra | none  | blue  | lamp MAN |

    @UC15.73
    Examples:
      | from           | button | short | right | long | to                | sound | lamps | preview               |
      | Inserzione SSB | DATI   | 0.8   | 1     | 2.4  | Introduzione dati | none  | blue  | screen Inserzione SSB |

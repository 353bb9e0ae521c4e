Feature: What each operating mode shows and runs
  Tables 2-1, 2-3, 2-4 and 2-5-0 of the operating modes document.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, vigilance, vigilanceS 5, vigilanceAlarmS 60

  @UC15.1 @UC15.9 @UC15.14 @V3A15.1 @V3A15.35 @V3A15.171
  Scenario Outline: running-mode (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    Then the readout shows:
      | screen    | <mode>           |
      | lamps     | <lamps>          |
      | icons     | <icons>          |
      | clock     | 09:30            |
      | buttons   | <buttons>        |
      | functions | <functions>      |
      | no output | traction cut-off |

    * step 2
    When the driver presses SR
    Then the readout shows Supero Rosso <SR>

    * step 3
    When 60 s pass
    Then the readout shows clock 09:31

    * step 4
    When SCMT reads a point with NID_PACCHETTO S, V_RANGO 90, V_RALLENTAMENTO 60, V_OBIETTIVO 0, D_OBIETTIVO 900
    And the rails carry code 270
    Then the readout shows line speed <line>, slowdown <slowdown>, signal target <target>, code <code>, vehicle speed 160

    * step 5
    When the tachometer reads 20 km/h
    And 5 s pass
    Then the readout shows alarms vigilance, brake none

    * step 6
    When SCMT reads a point with NID_PACCHETTO S, atDanger
    Then the readout shows train trip <trip>

    @UC15.121 @UC15.135 @UC15.136 @UC15.137 @UC15.138 @UC15.139 @UC15.140 @UC15.141 @UC15.142 @UC15.143
    @UC15.144
    Examples:
      | mode    | lamps | icons   | line | slowdown | target   | code | SR     | trip   | buttons                                | functions                                                                                      |
      | PredCMT | blue  | Ico_ora | 90   | 60       | 0 in 900 | none | timing | active | DATI / MAN / CMT / RSC / RF / RIC / SR | points / line / slowdowns / signals / train trip / supero rosso / vehicle / vigilance / infill |

    @UC15.154 @UC15.166 @UC15.167 @UC15.168 @UC15.169 @UC15.170 @UC15.171 @UC15.172 @UC15.173 @UC15.174
    @UC15.175
    Examples:
      | mode | lamps      | icons   | line | slowdown | target   | code | SR     | trip   | buttons                                | functions                                                                                      |
      | CMT  | blue / CMT | Ico_ora | 90   | 60       | 0 in 900 | none | timing | active | DATI / MAN / CMT / RSC / RF / RIC / SR | points / line / slowdowns / signals / train trip / supero rosso / vehicle / vigilance / infill |

    @UC15.185 @UC15.194 @UC15.195 @UC15.196
    Examples:
      | mode | lamps | icons                     | line | slowdown | target | code | SR   | trip | buttons                     | functions           |
      | CMTe | blue  | Ico_ora / Ico_CMT_e_terra | none | none     | none   | none | none | none | DATI / MAN / CMT / RSC / RF | vehicle / vigilance |

    @UC15.202 @UC15.215 @UC15.216 @UC15.217 @UC15.218 @UC15.219 @UC15.220 @UC15.221 @UC15.222 @UC15.223
    @UC15.224
    Examples:
      | mode | lamps      | icons   | line | slowdown | target   | code | SR     | trip   | buttons                                      | functions                                                                                              |
      | RSC  | blue / RSC | Ico_ora | 90   | 60       | 0 in 900 | 270  | timing | active | DATI / MAN / CMT / RSC / RF / RIC / SR / PRE | points / line / slowdowns / signals / train trip / supero rosso / vehicle / vigilance / infill / codes |

    @UC15.233 @UC15.246 @UC15.247 @UC15.248 @UC15.249 @UC15.250 @UC15.251 @UC15.252 @UC15.253 @UC15.254
    @UC15.255
    Examples:
      | mode | lamps | icons                     | line | slowdown | target   | code | SR     | trip   | buttons                                | functions                                                                             |
      | RSCe | blue  | Ico_ora / Ico_RSC_e_terra | 90   | 60       | 0 in 900 | none | timing | active | DATI / MAN / CMT / RSC / RF / RIC / SR | points / line / slowdowns / signals / train trip / supero rosso / vehicle / vigilance |

    @UC15.263 @UC15.277 @UC15.278 @UC15.279 @UC15.280 @UC15.281 @UC15.282 @UC15.283 @UC15.284 @UC15.285
    @UC15.286
    Examples:
      | mode    | lamps            | icons   | line | slowdown | target   | code | SR     | trip   | buttons                                      | functions                                                                                              |
      | CMT+RSC | blue / CMT / RSC | Ico_ora | 90   | 60       | 0 in 900 | 270  | timing | active | DATI / MAN / CMT / RSC / RF / RIC / SR / PRE | points / line / slowdowns / signals / train trip / supero rosso / vehicle / vigilance / infill / codes |

    @UC15.295 @UC15.305 @UC15.306 @UC15.307 @UC15.308 @UC15.309 @UC15.310 @UC15.311
    Examples:
      | mode     | lamps      | icons                     | line | slowdown | target | code | SR     | trip | buttons                                      | functions                                                         |
      | CMTe+RSC | blue / RSC | Ico_ora / Ico_CMT_e_terra | none | none     | none   | 270  | timing | none | DATI / MAN / CMT / RSC / RF / RIC / SR / PRE | signals / train trip / supero rosso / vehicle / vigilance / codes |

    @UC15.318 @UC15.333 @UC15.334 @UC15.335 @UC15.336 @UC15.337 @UC15.338 @UC15.339 @UC15.340 @UC15.341
    Examples:
      | mode     | lamps      | icons                     | line | slowdown | target   | code | SR     | trip   | buttons                                | functions                                                                             |
      | CMT+RSCe | blue / CMT | Ico_ora / Ico_RSC_e_terra | 90   | 60       | 0 in 900 | none | timing | active | DATI / MAN / CMT / RSC / RF / RIC / SR | points / line / slowdowns / signals / train trip / supero rosso / vehicle / vigilance |

    @UC15.348 @UC15.358 @UC15.359 @UC15.360
    Examples:
      | mode      | lamps | icons                                       | line | slowdown | target | code | SR   | trip | buttons                     | functions           |
      | CMTe+RSCe | blue  | Ico_ora / Ico_CMT_e_terra / Ico_RSC_e_terra | none | none     | none   | none | none | none | DATI / MAN / CMT / RSC / RF | vehicle / vigilance |

  @UC15.1 @UC15.14 @V3A15.1 @V3A15.35
  Scenario Outline: moving-mode (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    Then the readout shows screen <mode>, lamps <lamps>, icons <icons>, buttons <buttons>, functions <functions>
    And the readout shows no output traction cut-off, vehicle speed <ceiling>

    * step 2
    When the tachometer reads 20 km/h
    And 5 s pass
    Then the readout shows mode <mode>, alarms vigilance, brake none

    * step 3
    When the tachometer reads 175 km/h
    Then the readout shows brake <brake>

    @UC15.88 @UC15.93 @UC15.94 @UC15.95 @UC15.96 @UC15.98
    Examples:
      | mode    | lamps      | icons       | buttons  | functions           | ceiling | brake     |
      | Manovra | blue / MAN | Ico_Manovra | MAN / RF | vehicle / vigilance | 30      | emergency |

    @UC15.100 @UC15.105 @UC15.106 @UC15.107 @UC15.108 @UC15.109 @UC15.77
    Examples:
      | mode      | lamps | icons                    | buttons   | functions           | ceiling | brake     |
      | Spinta MS | blue  | Ico_loc_spinta / Ico_ora | DATI / RF | vehicle / vigilance | 160     | emergency |

    @UC15.111 @UC15.116 @UC15.117 @UC15.118 @UC15.119 @UC15.77
    Examples:
      | mode    | lamps | icons                 | buttons   | functions | ceiling | brake |
      | Comp AP | none  | Ico_comp_ap / Ico_ora | DATI / RF | vigilance | none    | none  |

    @UC20.12 @UC20.14 @UC15C.10 @UC15C.11 @V3A15.83
    Examples:
      | mode            | lamps | icons               | buttons | functions                        | ceiling | brake |
      | Misura diametri | none  | Ico_Misura_Diametri | RF      | points / calibration / vigilance | none    | none  |

  @UC15.1 @UC15.14 @V3A15.35
  Scenario Outline: standing-state (<mode>)
    * step 1
    When the class B system is configured with selfTestS <test>
    And SCMT is switched on and taken into mode <mode>
    Then the readout shows screen <mode>, lamps <lamps>, icons <icons>, buttons <buttons>, functions <functions>, displays <cabs>
    And the readout shows output traction cut-off, brake none

    * step 2
    When the tachometer reads 5 km/h
    Then the readout shows mode <when moved>, brake emergency, record error 20 vital
    And after "the start" the on-board commands the emergency brake

    @UC15.5 @UC15.24 @UC15.29 @UC15.33
    Examples:
      | mode | test | lamps | icons    | buttons | functions | cabs  | when moved |
      | Test | 5    | none  | Ico_Test | none    | none      | A / B | Test       |

    @UC15.34 @UC15.36 @UC15.37 @UC15.38 @UC15.40 @UC15.23
    Examples:
      | mode         | test | lamps | icons            | buttons | functions   | cabs  | when moved   |
      | Manutenzione | 0.5  | none  | Ico_Manutenzione | none    | maintenance | A / B | Manutenzione |

    @UC15.41 @UC15.43 @UC15.44 @UC15.45 @UC15.46 @UC15.23
    Examples:
      | mode           | test | lamps | icons              | buttons | functions     | cabs  | when moved     |
      | Configurazione | 0.5  | none  | Ico_Configurazione | none    | configuration | A / B | Configurazione |

    @UC15.47 @UC15.49 @UC15.50 @UC15.51 @UC15.52 @UC15.23
    Examples:
      | mode        | test | lamps | icons           | buttons | functions   | cabs  | when moved  |
      | Diagnostica | 0.5  | none  | Ico_Diagnostica | none    | diagnostics | A / B | Diagnostica |

    @UC15.53 @UC15.56 @UC15.57 @UC15.62 @UC15.8
    Examples:
      | mode   | test | lamps | icons      | buttons | functions | cabs  | when moved |
      | Attesa | 0.5  | blue  | Ico_Attesa | none    | none      | A / B | Attesa     |

    @UC15.60 @UC15.63 @UC15.68 @UC15.69 @UC15.70 @UC15.74
    Examples:
      | mode           | test | lamps | icons          | buttons    | functions | cabs | when moved      |
      | Inserzione SSB | 0.5  | blue  | Ico_inserzione | DATI / MAN | none      | A    | Gestione errori |

    @UC15.75 @UC15.78 @UC15.80 @UC15.83 @V3A15.125
    Examples:
      | mode              | test | lamps | icons          | buttons              | functions  | cabs | when moved      |
      | Introduzione dati | 0.5  | blue  | Ico_Dati_treno | DATI / OK / SU / GIU | data entry | A    | Gestione errori |

    @V3A15.194 @UC20.11 @UC15C.9 @UC15C.4 @UC15C.5 @UC15.26
    Examples:
      | mode                | test | lamps | icons                   | buttons | functions   | cabs  | when moved      |
      | Attesa calibrazione | 0.5  | none  | Ico_Attesa_Calibrazione | none    | calibration | A / B | Gestione errori |

    @V3A15.195 @V3A15.84 @V3A15.82 @V3A15.187
    Examples:
      | mode              | test | lamps | icons | buttons       | functions   | cabs | when moved      |
      | Modifica diametri | 0.5  | none  | none  | OK / SU / GIU | calibration | A    | Gestione errori |

    @UC15.366 @UC15.372 @UC15.375 @V3A15.9
    Examples:
      | mode            | test | lamps      | icons                                       | buttons  | functions | cabs | when moved      |
      | Gestione errori | 0.5  | blue / RIC | Ico_errore / Ico_errore_test_interni_vitale | RIC / RF | none      | A    | Gestione errori |

  @V3A15.165 @V3A15.166
  Scenario: zero-velocity-relay
    * step 1
    Given SCMT is switched on and taken into mode PredCMT
    Then the readout shows output zero velocity

    * step 2
    When the tachometer reads 3 km/h
    Then the readout shows no output zero velocity

    * step 3
    When the tachometer reads 0 km/h
    Then the readout shows output zero velocity

  @UC15.98
  Scenario: clock-in-shunting
    * step 1
    Given SCMT is switched on and taken into mode PredCMT
    When the driver presses MAN
    Then the readout shows icons Ico_Manovra / Ico_ora, clock 09:30

  @V3A15.72 @V3A15.73 @V3A15.74 @V3A15.114
  Scenario: pick-up-mode
    * step 1
    When the class B system is configured with Modalita_BTM toggling
    And SCMT is switched on and taken into mode PredCMT
    Then the readout shows pick-up mode toggling

    * step 2
    When SCMT reads a point with NID_PACCHETTO L, Modo_captazione CW
    And the driver presses MAN
    And the driver presses MAN
    Then the readout shows mode Inserzione SSB, pick-up mode CW

    * step 3
    When the driver presses DATI
    And the driver enters the national data brakePercentage 100
    And the driver presses CMT for 5 s
    Then the readout shows mode CMTe, pick-up mode CW

    * step 4
    When the driver presses CMT for 3 s
    Then the readout shows mode PredCMT, pick-up mode toggling

  @V3A15.144
  Scenario: brake-of-a-function-that-stops
    * step 1
    Given SCMT is switched on and taken into mode CMT+RSC
    When the rails carry code 270
    And the tachometer reads 50 km/h
    And the rails carry code 180
    And 3 s pass
    Then the readout shows brake emergency, lamp RF flashing

    * step 2
    When SCMT reads a point with NID_PACCHETTO S, M_SST CMT
    Then the readout shows mode CMT, brake emergency, lamp RF

    * step 3
    When the driver presses RF
    Then the readout shows brake none

  @V3A15.35
  Scenario: blue-lamp-flashes-on-alert
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When the tachometer reads 168 km/h
    Then the readout shows lamp blue flashing, brake service

  @V3A15.74
  Scenario Outline: pick-up-mode-after-an-exclusion (<mode>)
    * step 1
    When the class B system is configured with Modalita_BTM toggling
    And SCMT is switched on and taken into mode PredCMT
    And SCMT reads a point with NID_PACCHETTO L, Modo_captazione CW
    And SCMT is taken on from PredCMT into mode <mode>
    Then the readout shows pick-up mode CW

    * step 2
    When the driver presses CMT for 3 s
    Then the readout shows mode <to>, pick-up mode toggling

    Examples:
      | mode      | to   |
      | CMTe+RSC  | RSC  |
      | CMTe+RSCe | RSCe |

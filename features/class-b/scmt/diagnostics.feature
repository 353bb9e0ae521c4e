Feature: Diagnostic records
  Chapter 3. A record has a code (CE), a point (CT) and a distance (PC). The numbers of the modes are our own.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, codeAcknowledgementS 600

  @Req.100 @V3A15.177
  Scenario Outline: balise-in-trouble (<balises>)
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When the tachometer reads <speed> km/h
    And SCMT reads a point with id 1,2,3, NID_PACCHETTO L, balises <balises>
    Then the readout shows records CE=<CE> CT=1,2,3 PC=000000 / CE=AB.<yy> CT=1,2,3 PC=000000

    * step 2
    When the tachometer reads 0 km/h
    Then the readout shows mode CMT, error none

    @Req.1
    Examples:
      | balises     | speed | CE     | yy |
      | silent/good | 126   | AA0.01 | 13 |
      | good/silent | 135   | AA0.02 | 13 |

    @Req.2
    Examples:
      | balises      | speed | CE     | yy |
      | corrupt/good | 126   | AA1.01 | 13 |
      | good/corrupt | 125   | AA1.02 | 12 |

    @Req.3
    Examples:
      | balises             | speed | CE     | yy |
      | balise default/good | 126   | AA2.01 | 13 |
      | good/balise default | 136   | AA2.02 | 14 |

    @Req.4
    Examples:
      | balises              | speed | CE     | yy |
      | encoder default/good | 126   | AA3.01 | 13 |
      | good/encoder default | 40    | AA3.02 | 04 |

  @Req.25
  Scenario: short-contact
    * step 1
    When the class B system is configured with minContactDm 20
    And SCMT is switched on and taken into mode CMT
    And SCMT reads a point with id 1,2,3, NID_PACCHETTO L, contactDm 22/23
    Then the readout shows records CE=GA.22 CT=1,2,3 PC=000000

    * step 2
    When SCMT reads a point with id 1,2,4, NID_PACCHETTO L, contactDm 23/21
    Then the readout shows records CE=GB.21 CT=1,2,4 PC=000000

  @Req.5
  Scenario Outline: missed-link (by <by>)
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When SCMT misses the link from 1,2,3, distanceM 1350, by <by>, M_CONTATORE 254:
      | 1,2,7 | distanceM 1340, direction reverse, M_CONTATORE 9  |
      | 1,2,8 | distanceM 1500, direction nominal, M_CONTATORE 31 |
    Then the readout shows records CE=<CE>2.54 CT=1,2,3 PC=001350 / CE=CB0.09 CT=1,2,7 PC=001340 / CE=CA0.31 CT=1,2,8 PC=001500

    Examples:
      | by   | CE |
      | name | BA |
      | type | BB |

  @Req.6
  Scenario Outline: anomalous-sequence (<case>)
    * step 1
    Given SCMT is switched on and taken into mode CMT+RSC
    When the rails carry code 270
    And SCMT reads a point with id 1,2,3, NID_PACCHETTO L
    And the tachometer runs 100 m at 36 km/h and stops
    And the rails carry code AC
    Then the readout shows records CE=RC0.24 CT=1,2,3 PC=000100 / CE=BB.00 CT=1,2,3 PC=000100

    * step 2
    When the tachometer runs <distance> m at 72 km/h and stops
    And <event>
    Then the readout shows record CE=RC1.<xx> CT=1,2,3 PC=<PC>

    Examples:
      | case        | distance | xx | PC     | event                          |
      | next code   | 300      | 67 | 000400 | the rails carry code 270       |
      | RSC removed | 300      | 73 | 000400 | the driver presses RSC for 3 s |
      | no change   | 2100     | 24 | 002000 | 0 s pass                       |

  @Req.6
  Scenario Outline: sequence-numbers (from <from>)
    # Table 3-1, with every sequence configured as anomalous.
    * step 1
    When the class B system is configured with anomalousSequences <n1>/<n2>/<n3>/<n4>/<n5>/<n6>/<n7>/<n8>
    And SCMT is switched on and taken into mode RSC
    And the rails carry code <from>
    And the rails carry code <to1>
    Then the readout shows record CE=RC0.<n1> *

    * step 2
    When the rails carry code <from>
    And the rails carry code <to2>
    Then the readout shows record CE=RC0.<n2> *

    * step 3
    When the rails carry code <from>
    And the rails carry code <to3>
    Then the readout shows record CE=RC0.<n3> *

    * step 4
    When the rails carry code <from>
    And the rails carry code <to4>
    Then the readout shows record CE=RC0.<n4> *

    * step 5
    When the rails carry code <from>
    And the rails carry code <to5>
    Then the readout shows record CE=RC0.<n5> *

    * step 6
    When the rails carry code <from>
    And the rails carry code <to6>
    Then the readout shows record CE=RC0.<n6> *

    * step 7
    When the rails carry code <from>
    And the rails carry code <to7>
    Then the readout shows record CE=RC0.<n7> *

    * step 8
    When the rails carry code <from>
    And the rails carry code <to8>
    Then the readout shows record CE=RC0.<n8> *

    Examples:
      | from  | to1   | n1 | to2  | n2 | to3  | n3 | to4  | n4 | to5  | n5 | to6 | n6 | to7 | n7 | to8 | n8 |
      | 270** | 270*  | 01 | 270  | 02 | 180* | 03 | 120* | 04 | 180  | 05 | 120 | 06 | 75  | 07 | AC  | 08 |
      | 270*  | 270** | 09 | 270  | 10 | 180* | 11 | 120* | 12 | 180  | 13 | 120 | 14 | 75  | 15 | AC  | 16 |
      | 270   | 270** | 17 | 270* | 18 | 180* | 19 | 120* | 20 | 180  | 21 | 120 | 22 | 75  | 23 | AC  | 24 |
      | 180*  | 270** | 25 | 270* | 26 | 270  | 27 | 120* | 28 | 180  | 29 | 120 | 30 | 75  | 31 | AC  | 32 |
      | 120*  | 270** | 33 | 270* | 34 | 270  | 35 | 180* | 36 | 180  | 37 | 120 | 38 | 75  | 39 | AC  | 40 |
      | 180   | 270** | 41 | 270* | 42 | 270  | 43 | 180* | 44 | 120* | 45 | 120 | 46 | 75  | 47 | AC  | 48 |
      | 120   | 270** | 49 | 270* | 50 | 270  | 51 | 180* | 52 | 120* | 53 | 180 | 54 | 75  | 55 | AC  | 56 |
      | 75    | 270** | 57 | 270* | 58 | 270  | 59 | 180* | 60 | 120* | 61 | 180 | 62 | 120 | 63 | AC  | 64 |
      | AC    | 270** | 65 | 270* | 66 | 270  | 67 | 180* | 68 | 120* | 69 | 180 | 70 | 120 | 71 | 75  | 72 |

  @Req.6
  Scenario: ordinary-sequence
    * step 1
    Given SCMT is switched on and taken into mode RSC
    When the rails carry code 270
    And the rails carry code 180
    Then the readout shows records none

  @Req.7
  Scenario: alert
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When SCMT reads a point with id 1,2,3, NID_PACCHETTO L
    And the tachometer runs 100 m at 36 km/h and stops
    And the tachometer reads 168 km/h
    Then the readout shows brake service, records CE=C15.01 CT=1,2,3 PC=000100 / CE=CD.17 CT=1,2,3 PC=000100

    * step 2
    When SCMT reads a point with id 1,2,4, NID_PACCHETTO L
    And the tachometer reads 150 km/h
    Then the readout shows brake none, records CE=CE.15 CT=1,2,3 PC=0001*

  @Req.8
  Scenario Outline: emergency-brake (<cause>)
    * step 1
    When the class B system is configured with codeAcknowledgementS 1
    And SCMT is switched on and taken into mode CMT+RSC
    And the rails carry code 270
    And SCMT reads a point with id 1,2,3, NID_PACCHETTO S, V_OBIETTIVO 0, D_OBIETTIVO <target>
    And the tachometer reads <speed> km/h
    And <event>
    And 4 s pass
    Then the readout shows brake emergency, record CE=D19.<xx> CT=1,2,3 * / CE=DD.<yy> CT=1,2,3 *

    * step 2
    When the tachometer reads 0 km/h
    And the driver presses RF
    Then the readout shows brake none, record CE=DE.00 CT=1,2,3 *

    Examples:
      | cause      | target | speed | xx | yy | event                                                         |
      | error      | 9000   | 50    | 00 | 05 | another block raises error 41                                 |
      | ceiling    | 9000   | 180   | 01 | 18 | 0 s pass                                                      |
      | target     | 300    | 120   | 02 | 12 | 0 s pass                                                      |
      | code       | 9000   | 50    | 03 | 05 | the rails carry code 180                                      |
      | vigilance  | 9000   | 50    | 04 | 05 | the class B system is configured with vigilance, vigilanceS 1 |
      | train trip | 9000   | 20    | 05 | 02 | SCMT reads a point with NID_PACCHETTO S, atDanger             |
      | release    | 10     | 45    | 06 | 04 | 0 s pass                                                      |

  Scenario Outline: code-quality (<defect>, <carrier>)
    * step 1
    Given SCMT is switched on and taken into mode RSC
    When SCMT reads a point with id 1,2,3, NID_PACCHETTO L
    And the tachometer runs 50 m at 36 km/h and stops
    And code <code> comes on the <carrier> carrier with <defect>
    Then the readout shows records CE=<CE> CT=1,2,3 PC=000050

    @Req.9
    Examples:
      | carrier | defect        | code | CE    |
      | base    | low amplitude | 75   | EA.01 |

    @Req.10
    Examples:
      | carrier | defect           | code | CE    |
      | base    | short duty cycle | 120  | EB.02 |

    @Req.11
    Examples:
      | carrier | defect          | code | CE    |
      | base    | long duty cycle | 180  | EC.03 |

    @Req.12
    Examples:
      | carrier | defect                   | code | CE    |
      | base    | low modulation frequency | 270  | ED.04 |

    @Req.13
    Examples:
      | carrier | defect                    | code | CE    |
      | base    | high modulation frequency | 75   | EE.01 |

    @Req.14
    Examples:
      | carrier | defect                | code | CE    |
      | base    | low carrier frequency | 120  | EF.02 |

    @Req.15
    Examples:
      | carrier | defect                 | code | CE    |
      | base    | high carrier frequency | 180  | EG.03 |

    @Req.16
    Examples:
      | carrier | defect             | code | CE    |
      | base    | shallow modulation | 270  | EH.04 |

    @Req.17
    Examples:
      | carrier | defect        | code | CE    |
      | added   | low amplitude | 75   | FA.01 |

    @Req.18
    Examples:
      | carrier | defect           | code | CE    |
      | added   | short duty cycle | 120  | FB.02 |

    @Req.19
    Examples:
      | carrier | defect          | code | CE    |
      | added   | long duty cycle | 180  | FC.03 |

    @Req.20
    Examples:
      | carrier | defect                   | code | CE    |
      | added   | low modulation frequency | 270  | FD.04 |

    @Req.21
    Examples:
      | carrier | defect                    | code | CE    |
      | added   | high modulation frequency | 420  | FE.05 |

    @Req.22
    Examples:
      | carrier | defect                | code | CE    |
      | added   | low carrier frequency | 75   | FF.01 |

    @Req.23
    Examples:
      | carrier | defect                 | code | CE    |
      | added   | high carrier frequency | 120  | FG.02 |

    @Req.24
    Examples:
      | carrier | defect             | code | CE    |
      | added   | shallow modulation | 180  | FH.03 |

  @Req.26 @Req.27
  Scenario: supero-rosso-records
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When SCMT reads a point with id 1,2,3, NID_PACCHETTO L
    And the tachometer runs 70 m at 36 km/h and stops
    And the driver presses SR
    Then the readout shows records CE=H15.00 CT=1,2,3 PC=000070

    * step 2
    When the tachometer reads 18 km/h
    And SCMT reads a point with NID_PACCHETTO S, atDanger
    Then the readout shows records CE=I15.18 CT=1,2,3 PC=000071

  @Req.101
  Scenario Outline: categories (<enabled>)
    # Table 3-0: a step for each column.
    * step 1
    When the class B system is configured with abilita_errori_diagnostica <enabled>
    And SCMT is switched on and taken into mode CMT+RSC
    And SCMT reads a point with NID_PACCHETTO L, balises silent/good
    Then the readout shows <trackside> CE=AA0.01 *

    * step 2
    When SCMT misses the link from 1,2,3, distanceM 1350, by name, M_CONTATORE 254
    Then the readout shows <trackside> CE=BA2.54 *

    * step 3
    When the rails carry code 270
    And the rails carry code AC
    Then the readout shows <trackside> CE=RC0.24 *

    * step 4
    When code 75 comes on the base carrier with low amplitude
    Then the readout shows <trackside> CE=EA.01 *

    * step 5
    When SCMT reads a point with NID_PACCHETTO L, contactDm 11/30
    Then the readout shows <trackside> CE=GA.11 *

    * step 6
    When the driver presses SR
    Then the readout shows <on-board> CE=H19.00 *

    * step 7
    When the tachometer reads 168 km/h
    Then the readout shows <on-board> CE=C19.01 *

    Examples:
      | enabled   | trackside | on-board  |
      | all       | record    | record    |
      | trackside | record    | no record |
      | on-board  | no record | record    |
      | none      | no record | no record |

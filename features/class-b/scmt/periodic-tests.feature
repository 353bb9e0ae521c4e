Feature: The periodic tests in each mode
  The first rows of Table 2-3, Table 2-5, and the rows of Table 2-9 for the errors that the tests find.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, Presenza_tachimetro

  @UC15.11 @UC15.20 @UC15.22 @UC15.379 @UC15.381
  Scenario Outline: fatal-faults (<mode>)
    * step 1
    When SCMT is switched on and taken into mode <mode>
    And the bench breaks the processor
    And the driver presses RIC
    Then the readout shows mode Gestione errori, error 34, brake emergency, record error 34 fatal
    When the driver switches off
    And the bench repairs the processor

    * step 2
    When SCMT is switched on and taken into mode <mode>
    And the bench breaks the odometer
    And the driver presses RIC
    Then the readout shows mode Gestione errori, error 22, brake emergency, record error 22 fatal
    When the driver switches off
    And the bench repairs the odometer

    * step 3
    When SCMT is switched on and taken into mode <mode>
    And the bench opens contact plate 1
    And the driver presses RIC
    Then the readout shows mode Gestione errori, error 29, brake emergency, record error 29 fatal
    When the driver switches off
    And the bench closes contact plate 1

    * step 4
    When SCMT is switched on and taken into mode <mode>
    And another block raises error 28
    And the driver presses RIC
    Then the readout shows mode Gestione errori, error 28, brake emergency, record error 28 fatal
    When the driver switches off

    * step 5
    When SCMT is switched on and taken into mode <mode>
    And another block raises error 21
    And the driver presses RIC
    Then the readout shows mode Gestione errori, error 21, brake emergency, record error 21 fatal

    Examples:
      | mode                |
      | Attesa              |
      | Inserzione SSB      |
      | Manovra             |
      | Introduzione dati   |
      | Spinta MS           |
      | Comp AP             |
      | PredCMT             |
      | CMT                 |
      | CMTe                |
      | RSC                 |
      | RSCe                |
      | CMT+RSC             |
      | CMTe+RSC            |
      | CMT+RSCe            |
      | CMTe+RSCe           |
      | Attesa calibrazione |
      | Misura diametri     |
      | Modifica diametri   |
      | Gestione errori     |

  @UC15.11 @UC15.20 @UC15.379
  Scenario Outline: other-faults (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the bench breaks the recorder
    Then the readout shows mode Gestione errori, error 32, record error 32 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 2
    When the bench breaks the RSC channel B
    Then the readout shows mode Gestione errori, error 24, record error 24 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 3
    When the bench breaks the speedometer
    Then the readout shows mode Gestione errori, error 36, record error 36 vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 4
    When the bench breaks the antenna A
    Then the readout shows error 25, record error 25 <antenna>

    Examples:
      | mode              | antenna   |
      | Inserzione SSB    | non-vital |
      | Manovra           | non-vital |
      | Introduzione dati | non-vital |
      | Spinta MS         | non-vital |
      | Comp AP           | non-vital |
      | PredCMT           | vital     |
      | CMT               | vital     |
      | CMTe              | non-vital |
      | RSC               | vital     |
      | RSCe              | vital     |
      | CMT+RSC           | vital     |
      | CMTe+RSC          | non-vital |
      | CMT+RSCe          | vital     |
      | CMTe+RSCe         | non-vital |

  @UC15.11 @UC15.20 @UC15.379
  Scenario Outline: own-rsc-channel-while-not-in-use (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the bench breaks the RSC channel A
    Then the readout shows mode Gestione errori, error 23, record error 23 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    Examples:
      | mode              |
      | Inserzione SSB    |
      | Manovra           |
      | Introduzione dati |
      | Spinta MS         |
      | Comp AP           |
      | PredCMT           |
      | CMT               |
      | CMTe              |
      | RSCe              |
      | CMT+RSCe          |
      | CMTe+RSCe         |

  @UC15.11
  Scenario Outline: faults-in-the-other-states (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When the bench breaks the speedometer
    Then the readout shows no record error *

    * step 2
    When the bench repairs the speedometer
    And the bench breaks the recorder
    And the bench breaks the RSC channel B
    And the bench breaks the antenna A
    Then the readout shows records <records>

    Examples:
      | mode                | records                                                     |
      | Manutenzione        | error 32 * / error 24 * / error 25 *                        |
      | Configurazione      | none                                                        |
      | Diagnostica         | none                                                        |
      | Attesa              | error 32 * / error 24 *                                     |
      | Attesa calibrazione | error 32 * / error 24 * / error 25 *                        |
      | Misura diametri     | error 32 * / error 24 * / error 25 * / mode Gestione errori |
      | Modifica diametri   | error 32 * / error 24 * / error 25 * / mode Gestione errori |

  @UC15.11
  Scenario Outline: faults-in-the-test-and-in-error-handling (<mode>)
    * step 1
    Given the class B system is configured with selfTestS <test>
    And SCMT is switched on and taken into mode <mode>
    When the bench breaks the speedometer
    And the bench breaks the recorder
    And the bench breaks the RSC channel B
    And the bench breaks the antenna A
    Then the readout shows records <records>

    Examples:
      | mode            | test | records                                           |
      | Test            | 60   | error 32 * / error 24 * / error 25 *              |
      | Gestione errori | 0.5  | error 36 * / error 32 * / error 24 * / error 25 * |

  @UC15.11
  Scenario Outline: fatal-faults-in-the-other-states (<mode>)
    * step 1
    Given the class B system is configured with selfTestS <test>
    And SCMT is switched on and taken into mode <mode>
    When the bench breaks the processor
    And the bench breaks the odometer
    And the bench opens contact plate 1
    Then the readout shows <records>

    Examples:
      | mode           | test | records                                                 |
      | Test           | 60   | record error 34 fatal / error 22 fatal / error 29 fatal |
      | Manutenzione   | 0.5  | record error 34 fatal / error 22 fatal / error 29 fatal |
      | Configurazione | 0.5  | records none                                            |
      | Diagnostica    | 0.5  | records none                                            |

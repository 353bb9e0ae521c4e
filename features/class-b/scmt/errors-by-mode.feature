Feature: The errors that leave the mode as it was, in each mode
  The cells of Tables 2-9a and 2-9b that hold a dash, with the severity from Table 2-6. A step is a row of the
  tables, and an example a column. errors.feature has the cells that name a mode.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  @UC15.20 @UC15.23 @UC15.374 @UC15.379
  Scenario Outline: errors-of-any-mode (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When another block raises error 3
    Then the readout shows mode Gestione errori, error 3, record error 3 vital
    When the driver presses RF
    And the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 2
    When another block raises error 8
    Then the readout shows mode Gestione errori, error 8, record error 8 *
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 3
    When another block raises error 30
    Then the readout shows mode Gestione errori, error 30, record error 30 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 4
    When another block raises error 31
    Then the readout shows mode Gestione errori, error 31, record error 31 vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 5
    When another block raises error 32
    Then the readout shows mode Gestione errori, error 32, record error 32 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 6
    When another block raises error 35
    Then the readout shows mode Gestione errori, error 35, record error 35 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 7
    When another block raises error 36
    Then the readout shows mode Gestione errori, error 36, record error 36 vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 8
    When another block raises error 38
    Then the readout shows mode Gestione errori, error 38, record error 38 vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 9
    When another block raises error 40
    Then the readout shows mode Gestione errori, error 40, record error 40 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 10
    When another block raises error 41
    Then the readout shows mode Gestione errori, error 41, record error 41 vital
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
      | RSC               |
      | RSCe              |
      | CMT+RSC           |
      | CMTe+RSC          |
      | CMT+RSCe          |
      | CMTe+RSCe         |
      | Misura diametri   |
      | Modifica diametri |

  @UC15.20 @UC15.23 @UC15.374 @UC15.379
  Scenario Outline: errors-of-the-points (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When another block raises error 11
    Then the readout shows mode Gestione errori, error 11, record error 11 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 2
    When another block raises error 12
    Then the readout shows mode Gestione errori, error 12, record error 12 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 3
    When another block raises error 13
    Then the readout shows mode Gestione errori, error 13, record error 13 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 4
    When another block raises error 14
    Then the readout shows mode Gestione errori, error 14, record error 14 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 5
    When another block raises error 15
    Then the readout shows mode Gestione errori, error 15, record error 15 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 6
    When another block raises error 16
    Then the readout shows mode Gestione errori, error 16, record error 16 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 7
    When another block raises error 18
    Then the readout shows mode Gestione errori, error 18, record error 18 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 8
    When another block raises error 19
    Then the readout shows mode Gestione errori, error 19, record error 19 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 9
    When another block raises error 44
    Then the readout shows mode Gestione errori, error 44, record error 44 vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 10
    When another block raises error 45
    Then the readout shows mode Gestione errori, error 45, record error 45 vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    Examples:
      | mode     |
      | PredCMT  |
      | CMT      |
      | RSC      |
      | RSCe     |
      | CMT+RSC  |
      | CMT+RSCe |

  @UC15.20 @UC15.23 @UC15.374 @UC15.379
  Scenario Outline: errors-of-the-brakes (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    When another block raises error 42
    Then the readout shows mode Gestione errori, error 42, record error 42 vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    * step 2
    When another block raises error 43
    Then the readout shows mode Gestione errori, error 43, record error 43 non-vital
    When the driver presses RIC
    Then the readout shows mode <mode>, screen <mode>

    Examples:
      | mode      |
      | PredCMT   |
      | CMT       |
      | CMTe      |
      | RSC       |
      | RSCe      |
      | CMT+RSC   |
      | CMTe+RSC  |
      | CMT+RSCe  |
      | CMTe+RSCe |

  @UC15.20 @UC15.23 @UC15.374 @UC15.379 @UC15C.6
  Scenario Outline: errors-while-measuring (<code>)
    # Notes 3 and 4 of Table 2-9b: before the second point, and after it.
    * step 1
    Given SCMT is switched on and taken into mode Misura diametri
    When the tachometer reads 30 km/h
    And another block raises error <code>
    And the tachometer reads 0 km/h
    Then the readout shows error <code>
    When the driver presses RIC
    Then the readout shows mode Misura diametri

    * step 2
    When the tachometer reads 30 km/h
    And another block reports Fine_misura_diametri
    And another block raises error <code>
    And the tachometer reads 0 km/h
    Then the readout shows error <code>
    When the driver presses RIC
    Then the readout shows mode Modifica diametri

    Examples:
      | code |
      | 14   |
      | 15   |
      | 16   |
      | 19   |
      | 23   |
      | 24   |
      | 25   |
      | 30   |
      | 32   |
      | 35   |
      | 40   |

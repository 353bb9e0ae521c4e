Feature: The requirements that hold in every operating mode
  Each is tried in each mode that it names. periodic-tests.feature does the same for UC15.11.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  @UC15.6
  Scenario Outline: inactive-cab-ignored (<mode>)
    * step 1
    # A sound or a record of the way here must not count.
    Given SCMT is switched on and taken into mode <mode>
    And the driver opens the desk
    And 4 s pass
    Then the readout shows mode <mode>, displays A

    * step 2
    # Each of these is obeyed in some mode, if it comes from the active cab.
    When the driver presses DATI in cab B
    And the driver presses MAN in cab B
    And the driver presses RSC in cab B
    And the driver presses RSC in cab B for 3 s
    And the driver presses CMT in cab B for 5 s
    And the driver presses SR in cab B
    And the driver presses OK in cab B
    And the driver presses RF in cab B
    And the driver presses RIC in cab B
    Then the readout shows mode <mode>, displays A, Supero Rosso none, sounds none, records none

    * step 3
    # A stuck button is an error in every mode, also where no button has a function.
    When the driver presses PRE in cab B for 12 s
    Then the readout shows mode <mode>, records none

    * step 4
    When the driver presses PRE in cab A for 12 s
    Then the readout shows record error 31 vital

    * step 5
    # The other cab's desk switch is the one thing of it that is still read.
    When the bench closes contact desk B
    Then the readout shows record error 21 fatal

    Examples:
      | mode                |
      | Inserzione SSB      |
      | Introduzione dati   |
      | Manovra             |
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

  @V3A15.17
  Scenario Outline: desk-changed-at-once (<mode>)
    * step 1
    Given SCMT is switched on and taken into mode <mode>
    And the driver opens the desk
    When the bench switches from contact desk A to desk B at once
    Then the readout shows mode Gestione errori, error 21, record error 21 fatal

    Examples:
      | mode                |
      | Inserzione SSB      |
      | Introduzione dati   |
      | Manovra             |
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

  @UC15.8
  Scenario Outline: both-cabs-while-none-is-active (<mode>)
    * step 1
    Given the class B system is configured with selfTestS <test>
    And SCMT is switched on and taken into mode <mode>
    When the bench opens contact desk A
    Then the readout shows mode <mode>, displays A / B

    * step 2
    When the bench breaks the display link A
    And the bench breaks the display link B
    Then the readout shows icon Ico_Non_Connesso A / Ico_Non_Connesso B

    Examples:
      | mode                | test |
      | Test                | 60   |
      | Manutenzione        | 0.5  |
      | Configurazione      | 0.5  |
      | Diagnostica         | 0.5  |
      | Attesa              | 0.5  |
      | Attesa calibrazione | 0.5  |
      | Gestione errori     | 0.5  |

  Scenario Outline: ceiling-inhibited-by-etcs (<limit>, <mode>)
    * step 1
    Given the class B system is configured with Attiva_VMC <VMC>
    And SCMT is switched on and taken into mode <mode>
    Then the readout shows vehicle speed <ceiling>

    * step 2
    When the driver begins a start of mission in level 1
    Then the readout shows mode <mode>, vehicle speed none

    * step 3
    When the driver selects level NTC
    Then the readout shows mode <mode>, vehicle speed <ceiling>

    @V3A15.146 @V3A15.148
    Examples: The modes that have a driving-module speed
      | limit          | VMC | mode      | ceiling |
      | driving module | yes | PredCMT   | 50      |
      | driving module | yes | CMTe      | 50      |
      | driving module | yes | RSC       | 50      |
      | driving module | yes | RSCe      | 50      |
      | driving module | yes | CMTe+RSC  | 50      |
      | driving module | yes | CMTe+RSCe | 50      |

    @V3A15.147 @V3A15.149
    Examples: The modes that supervise the vehicle
      | limit   | VMC | mode      | ceiling |
      | vehicle | no  | Manovra   | 30      |
      | vehicle | no  | Spinta MS | 160     |
      | vehicle | no  | PredCMT   | 160     |
      | vehicle | no  | CMT       | 160     |
      | vehicle | no  | CMTe      | 160     |
      | vehicle | no  | RSC       | 160     |
      | vehicle | no  | RSCe      | 160     |
      | vehicle | no  | CMT+RSC   | 160     |
      | vehicle | no  | CMTe+RSC  | 160     |
      | vehicle | no  | CMT+RSCe  | 160     |
      | vehicle | no  | CMTe+RSCe | 160     |

  @V3A15.155 @V3A15.156
  Scenario Outline: rsc-pick-ups-not-tested (<mode>)
    * step 1
    Given the class B system is configured with selfTestS <test>
    And SCMT is switched on and taken into mode <mode>
    And the bench <moves> contact desk A
    When the driver begins a start of mission in level 1
    And the bench breaks the RSC channel A
    Then the readout shows mode <mode>, no record error *

    * step 2
    When the driver selects level NTC
    Then the readout shows record error 23 *

    # Configurazione and Diagnostica run no test at all (Table 2-3).
    Examples:
      | mode                | test | moves  |
      | Test                | 60   | opens  |
      | Manutenzione        | 0.5  | opens  |
      | Attesa              | 0.5  | opens  |
      | Inserzione SSB      | 0.5  | closes |
      | Introduzione dati   | 0.5  | closes |
      | Manovra             | 0.5  | closes |
      | Spinta MS           | 0.5  | closes |
      | Comp AP             | 0.5  | closes |
      | PredCMT             | 0.5  | closes |
      | CMT                 | 0.5  | closes |
      | CMTe                | 0.5  | closes |
      | RSC                 | 0.5  | closes |
      | RSCe                | 0.5  | closes |
      | CMT+RSC             | 0.5  | closes |
      | CMTe+RSC            | 0.5  | closes |
      | CMT+RSCe            | 0.5  | closes |
      | CMTe+RSCe           | 0.5  | closes |
      | Attesa calibrazione | 0.5  | closes |
      | Misura diametri     | 0.5  | closes |
      | Modifica diametri   | 0.5  | closes |
      | Gestione errori     | 0.5  | closes |

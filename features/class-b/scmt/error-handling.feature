Feature: The state Gestione errori, and permanent faults
  Section 2.24, and the general requirements on errors of section 2.1.2.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  @UC15.373 @UC15.378 @UC15.380 @UC15.367
  Scenario: order-of-errors
    * step 1
    Given SCMT is switched on and taken into mode CMT+RSC
    When the tachometer reads 20 km/h
    And another block raises error 32
    And another block raises error 39
    And the bench breaks the RSC channel A
    And the bench breaks the antenna A
    And the tachometer reads 0 km/h
    And the class B system is configured with T_Funzione 1/2
    And the driver presses RF for 0.8 s
    Then the readout shows error 39, brake emergency

    * step 2
    When the driver presses RF for 1 s
    And the driver presses RIC for 2 s
    Then the readout shows error 39, brake none

    * step 3
    When the driver presses RIC for 1 s
    Then the readout shows error 32

    * step 4
    When the driver presses RIC for 1 s
    Then the readout shows error 23

    * step 5
    When the driver presses RIC for 1 s
    Then the readout shows error 25

    * step 6
    When the driver presses RIC for 1 s
    Then the readout shows mode CMTe+RSCe, icons Ico_ora / Ico_CMT_e_bordo / Ico_RSC_e_bordo

  @UC15.378
  Scenario: fatal-error-goes-first
    * step 1
    Given SCMT is switched on and taken into mode Gestione errori
    When another block raises error 28
    Then the readout shows error 28

  @UC15.23
  Scenario: error-waits-for-a-cab
    * step 1
    Given SCMT is switched on and taken into mode Attesa
    When another block raises error 41
    Then the readout shows mode Attesa

    * step 2
    When the driver opens the desk
    Then the readout shows mode Gestione errori, error 41

  @V3A15.86 @UC15.382 @UC15.8
  Scenario Outline: cab-changed-in-error-handling (cab <cab>)
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When another block raises error 3
    And the bench opens contact desk A
    Then the readout shows mode Gestione errori, displays A / B, no lamp RF / RIC

    * step 2
    When the bench closes contact desk <cab>
    Then the readout shows lamp RF, displays <cab>

    * step 3
    When the driver presses RF
    And the driver presses RIC
    Then the readout shows mode <mode>

    Examples:
      | cab | mode           |
      | A   | CMT            |
      | B   | Inserzione SSB |

  @UC15.383 @UC15.384 @V3A15.6 @V3A15.7
  Scenario: place-of-an-error
    * step 1
    Given SCMT is switched on and taken into mode PredCMT
    When the tachometer runs 150 m at 36 km/h and stops
    And another block raises error 32
    Then the readout shows error point 0,0,0, error distance 150

    * step 2
    When the driver presses RIC
    And SCMT reads a point with id 4,17,230, NID_PACCHETTO L
    And the driver presses CMT for 5 s
    And the tachometer runs 80 m at 36 km/h and stops
    And the driver presses CMT for 3 s
    And another block raises error 32
    Then the readout shows error point 4,17,230, error distance 80

  @V3A15.134
  Scenario: place-of-a-bad-telegram
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When SCMT reads a point with id 4,17,230, NID_PACCHETTO L
    And the tachometer reads 36 km/h
    And 5.8 s pass
    And another block raises error 19
    And the tachometer runs 100 m at 36 km/h and stops
    Then the readout shows error 19, error distance 60

  @V3A15.42 @V3A15.126
  Scenario Outline: old-trackside-error (<code> after <distance> m)
    * step 1
    When the class B system is configured with Distanza_visualizzazione_errori 300
    And SCMT is switched on and taken into mode CMT
    And the tachometer reads 72 km/h
    And another block raises error <code>
    And the tachometer runs <distance> m at 72 km/h and stops
    Then the readout shows error <shown>

    Examples:
      | code | distance | shown |
      | 11   | 280      | 11    |
      | 11   | 320      | none  |
      | 32   | 320      | 32    |

  @V3A15.152 @UC15.386 @V3A9.122 @UC15.149
  Scenario: rsc-fault-is-permanent
    * step 1
    Given SCMT is switched on and taken into mode PredCMT
    When the bench breaks the RSC channel A
    And the bench repairs the RSC channel A
    And the driver presses RIC
    And the driver holds RSC for 4 s
    Then the readout shows mode PredCMT, icons Ico_ora / Ico_RSC_e_bordo

    * step 2
    When the driver releases RSC
    And the driver presses RSC for 1 s
    Then the readout shows error 23

    * step 3
    When the driver presses RIC
    Then the readout shows mode RSCe, icons Ico_ora / Ico_RSC_e_bordo

  @V3A15.153 @UC15.387 @V3A9.121
  Scenario: antenna-fault-is-permanent
    * step 1
    Given SCMT is switched on and taken into mode CMTe
    When the bench breaks the antenna A
    And the bench repairs the antenna A
    And the driver presses RIC
    Then the readout shows icons Ico_ora / Ico_CMT_e_bordo

    * step 2
    When the driver presses CMT for 3 s
    Then the readout shows error 25

    * step 3
    When the driver presses RIC
    Then the readout shows mode CMTe, icons Ico_ora / Ico_CMT_e_bordo

  @V3A15.153 @V3A15.178 @V3A15.179 @UC15.379 @UC15.387
  Scenario Outline: one-of-two-antennas (<mode>)
    * step 1
    When the class B system is configured with Numero_antenne 2
    And SCMT is switched on and taken into mode <mode>
    And the bench breaks the antenna A
    And the driver presses RIC
    Then the readout shows mode <one lost>, antenna B

    * step 2
    When the bench breaks the antenna B
    And the driver presses RIC
    Then the readout shows mode <both lost>, icon Ico_CMT_e_bordo

    Examples:
      | mode     | one lost | both lost |
      | CMT      | PredCMT  | CMTe      |
      | CMT+RSC  | RSC      | CMTe+RSC  |
      | CMT+RSCe | RSCe     | CMTe+RSCe |
      | PredCMT  | PredCMT  | CMTe      |
      | RSC      | RSC      | CMTe+RSC  |
      | RSCe     | RSCe     | CMTe+RSCe |

  @V3A15.87 @V3A15.88 @V3A15.90
  Scenario: display-link-lost
    * step 1
    Given SCMT is switched on and taken into mode Attesa
    When the bench breaks the display link A
    And the bench breaks the display link B
    Then the readout shows mode Attesa, icon Ico_Non_Connesso A / Ico_Non_Connesso B

    * step 2
    When the driver opens the desk
    Then the readout shows error 34, icon Ico_Non_Connesso A, no icon Ico_Non_Connesso B

  @V3A15.89 @V3A15.90
  Scenario: display-broken
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When the bench breaks the display
    Then the readout shows screen none, lamps none, icons none, alarms none, record error 34 fatal

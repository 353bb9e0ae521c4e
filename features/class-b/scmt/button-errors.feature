Feature: Presses that are errors, or have no effect
  Section 2.1.2.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  @UC15.17
  Scenario: two-buttons-at-once
    * step 1
    Given SCMT is switched on and taken into mode PredCMT
    When the tachometer reads 10 km/h
    And the driver holds RSC for 0.6 s
    And the driver presses CMT for 0.6 s
    And the driver releases RSC
    Then the readout shows mode PredCMT, record error 31 vital

  @UC15.17
  Scenario Outline: stuck-button (<button> in <mode>)
    * step 1
    When the class B system is configured with T_press_max 7, T_press_max_tasti_giorno_notte 9, T_press_max_tasti_freccia 12
    And SCMT is switched on and taken into mode <mode>
    And the driver presses OK
    And the driver holds <button> for <limit> s
    Then the readout shows mode <mode>

    * step 2
    When 1 s pass
    Then the readout shows mode Gestione errori, error 31

    @UC15.4
    Examples:
      | button | mode    | limit |
      | PRE    | PredCMT | 5.8   |
      | SU     | PredCMT | 5.8   |

    @V3A15.176
    Examples:
      | button | mode              | limit |
      | G      | PredCMT           | 7.8   |
      | N      | PredCMT           | 7.8   |
      | SU     | Introduzione dati | 10.8  |
      | GIU    | Introduzione dati | 10.8  |

  @V3A15.54 @V3A15.55 @V3A15.53 @UC7.113
  Scenario: rearm-button-pressed-unasked
    * step 1
    When the class B system is configured with t_err_pdc_rf 4
    And SCMT is switched on and taken into mode CMT
    And the tachometer reads 40 km/h
    And the driver holds RF for 2.6 s
    Then the readout shows brake emergency, lamp RF flashing, no record error *

    * step 2
    When the driver releases RF
    Then the readout shows brake none, lamps blue / CMT

    * step 3
    When the driver presses RF for 4.2 s
    Then the readout shows brake emergency, record error 8 vital

  @UC7.113
  Scenario: rearm-button-held-too-long
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When SCMT reads a point with NID_PACCHETTO S, atDanger
    And the driver presses RF for 3.6 s
    Then the readout shows record error 8 vital, brake emergency

  @V3A15.139
  Scenario Outline: mode-buttons-while-braking (<cause>)
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When <event>
    And the tachometer reads 0 km/h
    And the driver presses DATI
    And the driver presses MAN
    And the driver presses CMT for 5 s
    And the driver presses RSC for 1 s
    Then the readout shows mode CMT, brake emergency, no record mode *

    Examples:
      | cause      | event                                             |
      | overspeed  | the tachometer reads 180 km/h                     |
      | train trip | SCMT reads a point with NID_PACCHETTO S, atDanger |

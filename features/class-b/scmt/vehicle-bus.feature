Feature: Remote diagnostics, train radio and vehicle logic
  Table 2-11, and the requirements on the vehicle bus in section 2.1.2.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  @V3A15.129 @V3A15.130 @V3A15.BLE_013
  Scenario Outline: remote-diagnostics (<case>, train radio <radio>)
    * step 1
    When the class B system is configured with Presenza_SSB_DR, TTT_presente <radio>
    And SCMT is switched on and taken into mode CMT
    And <event>
    Then the readout shows error <shown>, record remote <code>

    @V3A15.131
    Examples:
      | case                | radio | code | shown | event                               |
      | trackside           | no    | 11   | none  | another block raises error 11       |
      | spare module        | no    | 30   | none  | the bench breaks the spare odometer |
      | other internal test | no    | 35   | none  | another block raises error 35       |

    @V3A15.161
    Examples:
      | case      | radio | code | shown | event                         |
      | trackside | yes   | 11   | none  | another block raises error 11 |

    Examples:
      | case        | radio | code | shown | event                                     |
      | vital       | no    | 41   | 41    | another block raises error 41             |
      | maintenance | no    | 35   | 35    | another block reports maintenance overdue |
      | recorder    | no    | 32   | 32    | the bench breaks the recorder             |
      | brakes      | yes   | 43   | 43    | another block raises error 43             |

    @V3A15.163
    Examples:
      | case      | radio | code | shown | event                                   |
      | unit lost | no    | 35   | 35    | the bench breaks the remote diagnostics |

    @V3A15.162
    Examples:
      | case       | radio | code | shown | event                            |
      | radio lost | yes   | 40   | 40    | the bench breaks the train radio |

  @V3A15.168 @V3A15.182 @V3A15.129 @V3A15.130
  Scenario: nothing-on-the-bus
    * step 1
    Given SCMT is switched on and taken into mode CMT
    When the bench breaks the vehicle logic
    And the bench breaks the train radio
    And the bench breaks the remote diagnostics
    Then the readout shows no record error *, bus speed none

    * step 2
    When another block raises error 3
    Then the readout shows no record remote *, no output rearm alarm

  @V3A15.170 @V3A15.171 @V3A15.172 @V3A15.169
  Scenario: vehicle-logic
    * step 1
    When the class B system is configured with LDV_presente
    And SCMT is switched on and taken into mode CMT
    And the tachometer reads 47 km/h
    Then the readout shows bus speed 47

    * step 2
    When the tachometer reads 0 km/h
    And the bench breaks the vehicle logic
    And the driver presses RIC
    Then the readout shows mode CMT, brake none

    * step 3
    When the tachometer reads 5 km/h
    Then the readout shows brake emergency, record error 38 vital

    * step 4
    When the bench repairs the vehicle logic
    And the tachometer reads 0 km/h
    And the driver presses RF
    And the driver presses RIC
    And the tachometer reads 5 km/h
    Then the readout shows mode CMT, brake none

  @V3A15.184
  Scenario: rearm-alarm
    * step 1
    When the class B system is configured with TTT_presente
    And SCMT is switched on and taken into mode CMT
    And another block raises error 3
    Then the readout shows output rearm alarm

    * step 2
    When the driver presses RF
    Then the readout shows no output rearm alarm

Feature: The driving-module speed (VMC)
  The algorithm is the same in the six modes that have the button.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone

  Scenario Outline: driving-module-speed (<mode>)
    * step 1
    When the class B system is configured with VMC_<mode> 40/70/60/120
    And SCMT is switched on and taken into mode <mode>
    And the driver presses VMC
    Then the readout shows no button VMC, questions none, vehicle speed 160

    * step 2
    When the class B system is configured with Attiva_VMC
    And the driver presses VMC for 3 s
    Then the readout shows button VMC, questions none, vehicle speed 40

    * step 3
    When the driver presses VMC
    And the driver enters the national data vmcKmh 80
    Then the readout shows questions vmcKmh, output traction cut-off, vehicle speed 40

    * step 4
    When the driver enters the national data vmcKmh 70
    Then the readout shows questions none, no output traction cut-off, vehicle speed 70

    * step 5
    When the driver presses VMC
    And the tachometer reads 70 km/h
    Then the readout shows no button VMC, questions none, no output traction cut-off, brake none

    * step 6
    When the tachometer reads 85 km/h
    And the tachometer reads 0 km/h
    Then the readout shows brake emergency, no button VMC

    @V3A15.198 @V3A15.199
    Examples:
      | mode    |
      | PredCMT |

    @V3A15.200 @V3A15.201
    Examples:
      | mode |
      | CMTe |

    @V3A15.BLE_001 @V3A15.BLE_002
    Examples:
      | mode |
      | RSC  |

    @V3A15.202 @V3A15.203
    Examples:
      | mode |
      | RSCe |

    @V3A15.BLE_004 @V3A15.BLE_005
    Examples:
      | mode     |
      | CMTe+RSC |

    @V3A15.204 @V3A15.205
    Examples:
      | mode      |
      | CMTe+RSCe |

  @V3A15.198
  Scenario: driving-module-speed-with-two-drivers
    * step 1
    When the class B system is configured with Attiva_VMC, VMC_PredCMT 40/70/60/120
    And SCMT is switched on and taken into mode Introduzione dati
    And the driver enters the national data crew 2
    Then the readout shows vehicle speed 60

    * step 2
    When the driver presses VMC
    And the driver enters the national data vmcKmh 120
    Then the readout shows vehicle speed 120

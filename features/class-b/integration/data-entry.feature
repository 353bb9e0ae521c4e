Feature: National data and their rounding
  Section 2.2 of the integration document. The steps are configured, since RFI's are in a document that we lack.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but nationalData asked, brakePercentageStep 10, massStepT 50, lengthStepM 30, vmcStepKmh 20
    And the driver begins a start of mission in level NTC
    And the driver enters the train number

  @NRD_SSB_SE_B01_0001
  Scenario: only-what-etcs-lacks-is-asked
    * step 1
    When the driver enters the train data with brake percentage 120
    Then the readout shows state DE, questions time / massT / rank / locomotive

    * step 2
    When the driver enters the national data massT 400
    Then the readout shows state DE

    * step 3
    When the driver enters the national data time 18:45, massT 400, brakePercentage 60, lengthM 600
    And the driver selects Start
    And the driver acknowledges mode SN
    Then the readout shows brake percentage 120, length 120, mass 400, clock 18:45

  @NRD_SSB_SE_B01_0002
  Scenario Outline: data-are-rounded-to-the-safe-side (<PPF> %, <mass> t)
    # The train is 100 m long.
    * step 1
    When the class B system is configured with lengthStepM <step>
    And the driver enters the train data with brake percentage <PPF>
    And the driver enters the national data time 08:00, massT <mass>
    Then the readout shows brake percentage <PPF taken>, mass <mass taken>, length <length taken>

    Examples:
      | PPF | PPF taken | mass | mass taken | step | length taken |
      | 119 | 110       | 449  | 400        | 33   | 132          |
      | 120 | 120       | 450  | 450        | 25   | 100          |

  @NRD_SSB_SE_B01_0003
  Scenario: driving-module-speed-is-rounded-down
    * step 1
    When the class B system is configured with Attiva_VMC
    And the driver enters the train data
    And the driver enters the national data time 08:00
    And the driver selects Start
    And the driver acknowledges mode SN
    And the driver presses VMC
    And the driver enters the national data vmcKmh 99
    Then the readout shows vehicle speed 80

  @NRD_SSB_SE_B01_0024
  Scenario: no-assisting-locomotive
    * step 1
    When the driver enters the train data
    And the driver enters the national data time 08:00, locomotive Comp AP
    Then the readout shows state DE, mode Introduzione dati

    * step 2
    When the driver enters the national data time 08:00, locomotive In testa
    Then the readout shows mode PredCMT

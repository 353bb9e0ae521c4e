Feature: SSC: lamp and mode when the balises fail
  Revision sheet RFI_SSB_133.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, codeAcknowledgementS 600
    And SCMT is switched on and taken into mode PredCMT
    And SSC is put into mode SSC

  @SSB_SSC-STM_OP-SyRS-0009
  Scenario Outline: ssc-lamp (<mode>)
    * step 1
    When SSC is put into mode <mode>
    Then the readout shows lamps <lamps>

    Examples:
      | mode               | lamps      |
      | SSC                | blue / SSC |
      | PredSSC_Attivo     | blue       |
      | PredSSC_Non_Attivo | blue       |
      | SSCe               | blue       |

  @SSB_SSC-STM_OP-SyRS-0009 @SSB_SSC-STM_CMO-SyRS-RFI_SSB_133_02_03
  Scenario Outline: ssc-without-balises (error <code>, VMC <VMC>)
    * step 1
    When the class B system is configured with Attiva_VMC <VMC>
    And the tachometer reads 20 km/h
    And <event>
    Then the readout shows no lamp SSC, SSC mode <mode>, record error <code> vital, brake emergency

    Examples:
      | code | VMC | mode           | event                         |
      | 37   | no  | SSC            | another block raises error 37 |
      | 37   | yes | PredSSC_Attivo | another block raises error 37 |
      | 39   | no  | SSC            | another block raises error 39 |
      | 39   | yes | PredSSC_Attivo | another block raises error 39 |

    @SSB_SSC-STM_Mod-SCMT&SSC-SyRS-RFI_SSB_133_02_01 @SSB_SSC-STM_Mod-SCMT&SSC-SyRS-0227
    @SSB_SSC-STM_OP-SyRS-RFI_SSB_133_02_02
    Examples:
      | code | VMC | mode           | event                          |
      | 25   | no  | SSC            | the bench breaks the antenna A |
      | 25   | yes | PredSSC_Attivo | the bench breaks the antenna A |

  @SSB_SSC-STM_Mod-SCMT&SSC-SyRS-0227
  Scenario Outline: antenna-fault-by-the-scmt-mode (<mode>, <SSC mode>)
    * step 1
    Given SCMT is taken on from PredCMT into mode <mode>
    When SSC is put into mode <SSC mode>
    And the tachometer reads 20 km/h
    And the bench breaks the antenna A
    Then the readout shows record error 25 <severity>, brake <brake>, no lamp SSC

    Examples:
      | mode | SSC mode           | severity  | brake     |
      | CMT  | SSC                | vital     | emergency |
      | CMT  | PredSSC_Attivo     | vital     | emergency |
      | CMT  | PredSSC_Non_Attivo | vital     | emergency |
      | CMT  | SSCe               | vital     | emergency |
      | CMTe | SSC                | non-vital | none      |

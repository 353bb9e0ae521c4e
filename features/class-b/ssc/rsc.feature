Feature: SSC: an RSC code changes the aspect
  Table 2 of the fixed signals document. The point says G/G, which no code stands for: G/G in a cell is the point's
  own data. Each cell starts from a code other than its row's, so that "no new action" shows as the aspect before.

  Background:
    Given the layout "class-b-line"
    And the train "regional"
    And the train stands at km 1
    And the class B system has our settings, but architecture stand-alone, codeAcknowledgementS 600
    And SCMT is switched on and taken into mode PredCMT
    And SSC is put into mode SSC

  @SSB_SSC-STM_CSV&CV-SyRS-0117
  Scenario Outline: code-after-code (from <from>)
    * step 1
    Given SCMT is taken on from PredCMT into mode RSC
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code <via>
    And the rails carry code <from>
    And the rails carry code 270**
    Then the readout shows SSC aspect <270**>

    * step 2
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code <via>
    And the rails carry code <from>
    And the rails carry code 270*
    Then the readout shows SSC aspect <270*>

    * step 3
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code <via>
    And the rails carry code <from>
    And the rails carry code 270
    Then the readout shows SSC aspect <270>

    * step 4
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code <via>
    And the rails carry code <from>
    And the rails carry code 180*
    Then the readout shows SSC aspect <180*>

    * step 5
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code <via>
    And the rails carry code <from>
    And the rails carry code 180
    Then the readout shows SSC aspect <180>

    * step 6
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code <via>
    And the rails carry code <from>
    And the rails carry code 120**
    Then the readout shows SSC aspect <120**>

    * step 7
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code <via>
    And the rails carry code <from>
    And the rails carry code 120*
    Then the readout shows SSC aspect <120*>

    * step 8
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code <via>
    And the rails carry code <from>
    And the rails carry code 120
    Then the readout shows SSC aspect <120>

    * step 9
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code <via>
    And the rails carry code <from>
    And the rails carry code 75
    Then the readout shows SSC aspect <75>

    * step 10
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code <via>
    And the rails carry code <from>
    And the rails carry code AC
    Then the readout shows SSC aspect <AC>

    Examples:
      | from  | via | 270** | 270* | 270 | 180* | 180 | 120** | 120*  | 120 | 75 | AC    |
      | 270** | 270 | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G  | V     |
      | 270*  | 270 | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G  | V     |
      | 270   | 75  | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G  | V     |
      | 180*  | 270 | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G  | V     |
      | 180   | 270 | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/G | G  | G/G   |
      | 120** | 270 | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G  | G/Vxx |
      | 120*  | 270 | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G  | G/Vxx |
      | 120   | 270 | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G  | G/V   |
      | 75    | 270 | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G  | G     |
      | AC    | 270 | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/G | G  | V     |

  @SSB_SSC-STM_CSV&CV-SyRS-0117
  Scenario Outline: code-at-insertion (<code>)
    * step 1
    When the rails carry code <code>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And SCMT is taken on from PredCMT into mode RSC
    Then the readout shows SSC aspect <aspect>, SSC target <target>

    Examples:
      | code  | aspect | target      |
      | 270** | V      | none        |
      | 270*  | V      | none        |
      | 270   | V      | none        |
      | 180*  | V      | none        |
      | 180   | Gx     | 0 in 1900   |
      | 120** | G/Vxx  | 100 in 1000 |
      | 120*  | G/Vxx  | 100 in 1000 |
      | 120   | G/G    | 0 in 1000   |
      | 75    | G      | 0 in 1000   |
      | AC    | G/G    | 0 in 1000   |

  @SSB_SSC-STM_CSV&CV-SyRS-0118
  Scenario Outline: rsc-taken-out (<how>)
    * step 1
    Given SCMT is taken on from PredCMT into mode RSC
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 180
    And the driver presses RSC for <seconds> s
    And the rails carry code 270
    Then the readout shows mode <mode>, SSC aspect Gx

    Examples:
      | how      | seconds | mode    |
      | removed  | 3       | PredCMT |
      | excluded | 5       | RSCe    |

  @SSB_SSC-STM_CSV&CV-SyRS-0117 @SSB_SSC-STM_CSV&CV-SyRS-0116
  Scenario: distance-run-is-kept
    * step 1
    Given SCMT is taken on from PredCMT into mode RSC
    When SSC reads a telegram with TIP Protezione BACC, AS V, DECT 1000
    And the tachometer runs 900 m at 90 km/h and stops
    And the tachometer reads 70 km/h
    Then the readout shows brake none

    * step 2
    When the rails carry code 75
    Then the readout shows SSC aspect G, brake emergency

  @SSB_SSC-STM_CSV&CV-SyRS-0117
  Scenario Outline: code-after-a-point (under <from>)
    # The point comes under the first code, so that a cell which repeats the aspect before shows too, as does the diagonal.
    * step 1
    Given SCMT is taken on from PredCMT into mode RSC
    When the rails carry code <from>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 270**
    Then the readout shows SSC aspect <270**>

    * step 2
    When the rails carry code <from>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 270*
    Then the readout shows SSC aspect <270*>

    * step 3
    When the rails carry code <from>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 270
    Then the readout shows SSC aspect <270>

    * step 4
    When the rails carry code <from>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 180*
    Then the readout shows SSC aspect <180*>

    * step 5
    When the rails carry code <from>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 180
    Then the readout shows SSC aspect <180>

    * step 6
    When the rails carry code <from>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 120**
    Then the readout shows SSC aspect <120**>

    * step 7
    When the rails carry code <from>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 120*
    Then the readout shows SSC aspect <120*>

    * step 8
    When the rails carry code <from>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 120
    Then the readout shows SSC aspect <120>

    * step 9
    When the rails carry code <from>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 75
    Then the readout shows SSC aspect <75>

    * step 10
    When the rails carry code <from>
    And SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code AC
    Then the readout shows SSC aspect <AC>

    Examples:
      | from  | 270** | 270* | 270 | 180* | 180 | 120** | 120*  | 120 | 75  | AC  |
      | 270** | G/G   | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G   | G/G |
      | 270*  | V     | G/G  | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G   | G/G |
      | 270   | V     | V    | G/G | V    | Gx  | G/Vxx | G/Vxx | G/V | G   | G/G |
      | 180*  | V     | V    | V   | G/G  | Gx  | G/Vxx | G/Vxx | G/V | G   | G/G |
      | 180   | V     | V    | V   | V    | G/G | G/Vxx | G/Vxx | G/G | G   | G/G |
      | 120** | V     | V    | V   | V    | Gx  | G/G   | G/Vxx | G/V | G   | G/G |
      | 120*  | V     | V    | V   | V    | Gx  | G/Vxx | G/G   | G/V | G   | G/G |
      | 120   | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/G | G   | G/G |
      | 75    | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/V | G/G | G/G |
      | AC    | V     | V    | V   | V    | Gx  | G/Vxx | G/Vxx | G/G | G   | G/G |

  @SSB_SSC-STM_CSV&CV-SyRS-0117
  Scenario Outline: inserted-again (<code>)
    # Tells the point's own data from no new action.
    * step 1
    Given SCMT is taken on from PredCMT into mode RSC
    When SSC reads a telegram with TIP Protezione BACC, AS G/G, DECT 1000
    And the rails carry code 180
    And the driver presses RSC for 3 s
    And the rails carry code <code>
    And the driver presses RSC for 1 s
    Then the readout shows mode RSC, SSC aspect <aspect>

    Examples:
      | code | aspect |
      | 120  | G/G    |
      | AC   | Gx     |

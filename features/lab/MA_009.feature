@RFI_ESC_TEST_MA_009
Feature: MA_009 Arrival on a dead-end track in level 1 LS

  Background: How the bench gets there
    Given the layout "l1-ls-buffer-stop"
    And the train stands 100 m before S1
    And the operator sets the route from S2
    And the driver takes the train into mode LS
    And the driver drives on
    And the train passes 200 m beyond S1

  Scenario: RFI_ESC_TEST_MA_009
    Given the train is running in level 1, mode LS

    * step 1
    When the driver acknowledges whatever is asked
    # Footnote 70: one of Luino's routes has 5 km/h.
    Then the train reads a balise group with packets 5, 12, 21, 27, 80, "the signal":
      | end of authority | before BUFFER     |                     |
      | V_EMA            | 0 km/h            |                     |
      | V_RELEASEDP      | 15 km/h or 5 km/h | on PTLU_CH, PTLU_IT |
      | V_RELEASEDP      | 15 km/h           | elsewhere           |
    When in addition, the driver drives on
    Then the DMI shows:
      | release speed | as given by "the signal" |

    * step 2
    When the driver drives on at 12 km/h
    Then after "the signal" the train reads a balise group with packets 5, 12, "the first group":
      | V_EMA            | 5 km/h               |
      | end of authority | at 5 m before BUFFER |
    And the train reads a balise group with packets 5, 12, "the last group":
      | V_EMA                 | 5 km/h                       |
      | end of authority      | at that of "the first group" |
      | 5.last Q_LINKREACTION | 0                            |

    * step 3
    # A limit of authority has no release speed. Whether the LSSMA shows is the trackside's choice.
    Then the DMI shows:
      | mode          | LS             |
      | release speed | none           |
      | LSSMA         | 5 km/h or none |
    When the driver drives at 4 km/h to 8 m before BUFFER
    Then the train comes to a stand between 30 m before the end of authority of "the last group" and the end of authority of "the last group"
    And since "the signal" the train stays in mode LS

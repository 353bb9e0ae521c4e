@RFI_ESC_TEST_VBC_001
Feature: VBC_001 A virtual balise cover makes the train ignore a balise group

  Background: How the bench gets there
    Given the layout "l1-ls-cover"
    And the train stands 80 m before PIV
    And the driver takes the train into mode SR
    And the driver drives on at 25 km/h
    And the train reaches 10 km/h

  Scenario: RFI_ESC_TEST_VBC_001
    Given the train is running in mode SR

    * step 1
    Then the train reads a balise group with packet 6, "the order":
      | Q_VBCO | 1 |

    * step 2
    # Footnote 182. On the bench the covered group would trip a train in SR.
    Then the train reads a balise group with packet 0 or 200, "the covered group":
      | packet 200 | present                    | on CHIASSO     |
      | packet 0   | present                    | not on CHIASSO |
      | NID_VBCMK  | as in "the order"          |                |
      | NID_C      | the 6.NID_C of "the order" |                |
    # The next group may be near, and may rightly change the mode.
    And for 3 s the train stays in mode SR
    And for 10 s the on-board commands no brake

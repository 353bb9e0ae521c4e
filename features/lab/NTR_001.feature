@RFI_ESC_TEST_NTR_001
Feature: NTR_001 Approach to level NTC with the class B system failed or absent

  Background: How the bench gets there
    Given on DONO, VIVO, the layout "l1-ri-exit"
    And on ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the layout "l1-ls-exit"
    And not on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the layout "l2-exit"
    And on DONO, VIVO, the train stands 100 m before S2
    And on ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the train stands 100 m before S1
    And not on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the train stands 300 m before SV1
    And on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the operator sets the route from S1
    And not on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the operator sets the route from SV1
    And not on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the operator closes signal SV2
    And on ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the driver takes the train into mode LS
    And not on ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the train reaches 40 km/h

  Scenario Outline: RFI_ESC_TEST_NTR_001 (<variant>)
    Given the class B system <state>
    And on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the train is running in level 1
    And not on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the train is running in level 2

    * step 1
    When the driver acknowledges whatever is asked
    And not on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the operator opens signal SV2
    Then not on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, within 300 s the RBC sends a message with packet 41, "the announcement":
      | 41.M_LEVELTR | level NTC |
    And on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the train reads a balise group with packet 41, "the announcement":
      | 41.M_LEVELTR | level NTC |               |
      | V_EMA        | > 0 km/h  | on DONO, VIVO |
    # The border signal is clear, so that the target of step 2 is not the end of authority.
    And not on DONO, VIVO, ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, after "the start" within 300 s the RBC sends message 3, which may be "the announcement":
      | V_EMA | > 0 km/h |
    And after "the announcement" the DMI shows:
      | announced level | NTC |

    * step 2
    When not on ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the driver drives on at 60 km/h
    Then not on ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the DMI shows:
      | monitoring   | TSM                                           |
      | target speed | 0 km/h                                        |
      | target       | at the level transition of "the announcement" |
    And not on ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the DMI shows:
      | mode            | FS                                                |
      | permitted speed | < 30 km/h                                         |
      | front end       | before the level transition of "the announcement" |
    # LS shows neither speed, and its driver follows the clear signal. The brake shows the target.
    When on ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the driver drives on at 60 km/h regardless
    Then on ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the on-board commands the brake:
      | front end | before the level transition of "the announcement" |
    And on ISDO_IT, PTLU_IT, CHIASSO, VENTIMIGLIA_IT, the DMI shows:
      | level | 1  |
      | mode  | LS |

    Examples:
      | variant        | state      |
      | class B failed | has failed |
      | class B absent | is absent  |

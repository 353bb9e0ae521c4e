Feature: What the C example can do

  Background:
    Given the layout "l1-ls-station"
    And the train stands 100 m before S1

  Scenario: start-of-mission
    * step 1
    When the driver starts a mission in level 1
    Then the DMI shows:
      | level   | 1       |
      | request | mode SR |

    * step 2
    When the driver acknowledges mode SR
    Then the train is in level 1, mode SR

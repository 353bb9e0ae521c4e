# esc run --suite examples/own-suite --data examples/own-suite/data --out out
@only:TEST_RING
Feature: An emergency stop that the operator orders twice

  Background:
    Given the layout "l2-line"
    And the train stands 300 m before SV1
    And the driver takes the train into mode FS
    And the driver drives on at 60 km/h
    And the train reaches 50 km/h

  Scenario: STOP_TWICE
    Given the train is running in level 2, mode FS

    * step 1
    When the operator orders 2 emergency stops, 3 s apart
    Then within 5 s the on-board reports mode TR, "the report"

    * step 2
    Then after "the report" for 20 s the emergency brake stays on

Feature: The journeys on which esc doctor takes an on-board
  They try each kind of input and output once. journeys.ts has the words for each step, and the line of each journey.

  Scenario: level-2
    Given the layout "l2-line"
    And the train stands 300 m before SV1

    * step 1
    When the driver acknowledges whatever is asked
    And the driver begins a start of mission in level 2
    Then the on-board sends message 159
    And the on-board sends message 157 with packet 0

    * step 2
    When the driver enters the train number
    And the driver enters the train data
    Then the on-board sends message 129 with packets 0, 11, "the train data"
    And the RBC answers "the train data" with message 8, "the acceptance"
    And the on-board acknowledges "the acceptance"

    * step 3
    When the driver selects Start
    Then the on-board sends message 132
    And the train is in mode SR

    * step 4
    When the driver selects Override
    And the driver drives on at 25 km/h
    Then the train reads balise group PI1A
    And within 35 s the on-board sends message 136 with packet 0:
      | NID_LRBG  | balise group PI1A                               |
      | Q_DIRLRBG | 1                                               |
      | front end | between 20 m before PI1A and 250 m beyond PI1A |

    * step 5
    Then the RBC sends message 3, "the authority"
    And the on-board acknowledges "the authority"
    And within 120 s the train is in mode FS
    And within 120 s the DMI shows:
      | mode              | FS       |
      | permitted speed   | > 0 km/h |
      | planned end speed | any      |

    * step 6
    When the driver acknowledges only what the steps say
    And the operator orders an emergency stop
    Then the RBC sends message 16, "the stop"
    And the on-board commands the emergency brake
    And after "the stop" the train is standing in mode TR
    When the driver acknowledges mode TR
    Then the train is in mode PT

  Scenario: level-1
    Given the layout "l1-ls-station"
    And the train stands 100 m before S1

    * step 1
    When the driver acknowledges whatever is asked
    And the driver starts a mission in level 1
    Then within 30 s the train is in level 1, mode SR

    * step 2
    When the driver drives on at 25 km/h
    Then the train reads a balise group with packet 12
    And the train is in mode LS

  Scenario: into-level-2
    Given the layout "l1-to-l2"
    And the train stands 100 m before S1

    * step 1
    When the driver acknowledges whatever is asked
    And the operator sets the route from S1
    And the driver starts a mission in level 1
    And the driver drives on at 25 km/h
    Then the train is in level 1, mode LS
    When the driver drives on at 60 km/h
    Then the train is in level 2, mode FS

  Scenario: into-level-NTC
    Given the layout "l1-ls-exit"
    And the train stands 100 m before S1

    * step 1
    When the driver acknowledges whatever is asked
    And the operator sets the route from S1
    And the driver starts a mission in level 1
    And the driver drives on at 25 km/h
    Then the train is in level 1, mode LS
    When the driver drives on at 60 km/h
    Then the train is in level NTC, mode SN

  Scenario: version-1
    Given the layout "l2-line"
    And the train stands 300 m before SV1

    * step 1
    When the driver acknowledges whatever is asked
    And the driver begins a start of mission in level 2
    Then the on-board sends message 159 with packet 3
    When the driver enters the train number
    And the driver enters the train data
    Then the on-board sends message 129 with packets 0, 11, "the train data"
    And the RBC answers "the train data" with message 8

    * step 2
    When the driver takes the train into mode FS
    Then the train is in mode FS

# An ESC campaign. Edit this file freely; everything else in the folder is written by esc.
format: 1

# Who asks for the Statement.
applicant: "Example Rail"

# ic: an ESC IC Statement (the tests of §6). vehicle: an ESC Statement (§6 and §7).
statement: ic

# The ESC Types that this campaign is for, by RFI's or ERA's id. "esc matrix types" lists them.
escTypes: ["RFI_B3_L2p_MM_01"]

# ESC Types sought for the same on-board in other campaigns. They decide on L1L2_001 and L2L1_001.
alsoSought: []

# Each run remembers these values and the vehicle. If you change one, the runs made before no longer
# count: start a new campaign instead, and see "esc extend". Keep a version in quotes.
onBoard:
  name: "Example EVC"
  software: "1.0"
  # Only if the on-board is an authorised generic application.
  genericApplication: ""

# The vehicle type. An ESC Statement needs it.
vehicle: ""

# Where the tests of §6 are run.
lab: ""

# The revision of RFI's specification under which the tests are run.
revision: "H"

# The language of the reports, the questions to witnesses and the lab pack: en or it.
language: en

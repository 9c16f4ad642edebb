# Finds Verilator, both for chipbus's own build and for a user's cards. One that was built from
# source is found by $VERILATOR_ROOT, or by its bin/ on the PATH.

if(POLICY CMP0144)
  cmake_policy(SET CMP0144 NEW)  # or CMake 3.27 warns of the VERILATOR_ROOT that Verilator sets
endif()
find_package(verilator 5.006 REQUIRED HINTS $ENV{VERILATOR_ROOT})

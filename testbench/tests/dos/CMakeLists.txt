# Users' programs on the simulated machine.

set(programs calls echo sections trackloader)
list(TRANSFORM programs PREPEND dos_)
chipbus_add_test(dos SOURCES dos_test.cpp LIBRARIES chipbus_testbench GTest::gmock DEPENDS ${programs})
target_compile_definitions(test_dos PRIVATE PROGRAMS="${PROJECT_BINARY_DIR}/sw/tests/dos/")

# Programs under AROS: Debian's, or the one that CHIPBUS_AROS names.

chipbus_add_test(system SOURCES system_test.cpp checks_test.cpp resumed_test.cpp
                 LIBRARIES chipbus_testbench dos_disk_writer GTest::gmock DEPENDS chipbus system_cases exec_calls gallery)

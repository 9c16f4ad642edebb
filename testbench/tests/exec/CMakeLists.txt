# The ROM, the SDK and the demonstration on the simulated machine.

chipbus_add_test(exec SOURCES exec_test.cpp demo_test.cpp
                 LIBRARIES chipbus_testbench GTest::gmock DEPENDS exec_calls exec_beep)
target_compile_definitions(test_exec PRIVATE
  EXEC_CALLS="$<TARGET_PROPERTY:exec_calls,CHIPBUS_FILE>"
  BEEP="$<TARGET_PROPERTY:exec_beep,CHIPBUS_FILE>"
  SYSTEM_ROM="$<TARGET_PROPERTY:system_rom,CHIPBUS_FILE>")

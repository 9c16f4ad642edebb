# The command line, the shared helpers under it, the report's gates, and sweeps.

chipbus_add_program(cli_subject SOURCES ${PROJECT_SOURCE_DIR}/sw/tests/cli/subject.c)

chipbus_add_test(cli SOURCES core_test.cpp layers_test.cpp report_test.cpp run_test.cpp
                         saved_test.cpp sweep_test.cpp verdict_test.cpp workers_test.cpp
                 LIBRARIES chipbus_testbench GTest::gmock DEPENDS chipbus cli_subject broken_card)
target_compile_definitions(test_cli PRIVATE SUBJECT="$<TARGET_PROPERTY:cli_subject,CHIPBUS_FILE>")

# For layers_test.cpp. A build folder may hold the objects of files that are gone, hence the lists.
file(GENERATE OUTPUT chipbus_model.objects CONTENT "$<JOIN:$<TARGET_OBJECTS:chipbus_model>,\n>")
foreach(rom system_rom guarded_rom)
  file(GENERATE OUTPUT ${rom}.objects
       CONTENT "$<JOIN:$<TARGET_PROPERTY:${rom},CHIPBUS_OBJECTS>,\n>")
endforeach()
set_property(SOURCE layers_test.cpp PROPERTY COMPILE_DEFINITIONS NM="${CMAKE_NM}"
             C_COMPILER="${CMAKE_C_COMPILER}" OBJECT_LISTS="${CMAKE_CURRENT_BINARY_DIR}")

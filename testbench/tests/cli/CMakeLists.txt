# The command line, the shared helpers under it, the report's gates, and sweeps.

chipbus_add_program(cli_subject SOURCES ${PROJECT_SOURCE_DIR}/sw/tests/cli/subject.c)

chipbus_add_test(cli SOURCES core_test.cpp layers_test.cpp report_test.cpp run_test.cpp
                         saved_test.cpp sweep_test.cpp verdict_test.cpp workers_test.cpp
                 LIBRARIES chipbus_testbench GTest::gmock DEPENDS chipbus cli_subject broken_card)
target_compile_definitions(test_cli PRIVATE SUBJECT="$<TARGET_PROPERTY:cli_subject,CHIPBUS_FILE>")

chipbus_add_test(bench SOURCES bench_test.cpp LIBRARIES chipbus_testbench DEPENDS chipbus)

execute_process(COMMAND ${CHIPBUS_M68K_GCC} -dumpversion OUTPUT_VARIABLE version)
string(REGEX MATCH "^[0-9]+" major "${version}")
target_compile_definitions(test_bench PRIVATE CHIPBUS_M68K_GCC_MAJOR=${major})

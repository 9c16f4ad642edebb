chipbus_add_test(bench SOURCES bench_test.cpp LIBRARIES chipbus_testbench DEPENDS chipbus)

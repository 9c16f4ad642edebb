# What the whole program does at scale, apart from time, which the benchmark measures.

chipbus_add_test(scale SOURCES scale_test.cpp LIBRARIES chipbus_testbench
                 DEPENDS chipbus scale_churn scale_findings scale_screen)

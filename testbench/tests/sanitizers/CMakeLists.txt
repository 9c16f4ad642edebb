# --guard-heap, --dirty-ram, and the sweep that tries them.

chipbus_add_test(sanitizers SOURCES sanitizers_test.cpp everything_test.cpp resumed_test.cpp
                 LIBRARIES chipbus_testbench GTest::gmock DEPENDS chipbus heap_user)
target_compile_definitions(test_sanitizers PRIVATE
  HEAP_USER="$<TARGET_PROPERTY:heap_user,CHIPBUS_FILE>")

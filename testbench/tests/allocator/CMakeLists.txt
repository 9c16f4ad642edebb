# The ROM's allocator, built for the host and always under ASan and UBSan.

file(GLOB allocator CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sw/rom/memory/*.c)
chipbus_add_test(allocator SOURCES allocator_test.cpp random_test.cpp ${allocator})
# The SDK comes last, so that the host keeps its own <string.h> and <stdlib.h>.
target_compile_options(test_allocator PRIVATE
  -iquote${PROJECT_SOURCE_DIR}/sw/rom -idirafter${PROJECT_SOURCE_DIR}/sw/sdk/include
  -fno-strict-aliasing ${CHIPBUS_SANITIZERS})
target_link_options(test_allocator PRIVATE ${CHIPBUS_SANITIZERS})

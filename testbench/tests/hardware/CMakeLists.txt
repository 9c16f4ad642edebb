chipbus_add_test(hardware SOURCES rom_bench.cpp rom_test.cpp blits.cpp blitter_test.cpp
                 LIBRARIES chipbus_testbench DEPENDS hardware_roms)
target_include_directories(test_hardware PRIVATE ${PROJECT_SOURCE_DIR}/sw/tests/hardware)

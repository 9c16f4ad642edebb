# The expansion port's checker, and the Verilated models behind the port.

file(GLOB checker CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/checker/*.cpp)
target_sources(chipbus_testbench PRIVATE ${checker})
target_include_directories(chipbus_testbench PRIVATE ${PROJECT_SOURCE_DIR}/sw/shared)

file(GLOB expansion_rtl CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/expansion/*.sv)
chipbus_verilate(chipbus_testbench PREFIX Vzorro2_backplane TOP zorro2_backplane
                 SOURCES ${expansion_rtl})
chipbus_verilate(chipbus_testbench PREFIX Vzorro2_autoconfig TOP zorro2_autoconfig
                 SOURCES ${expansion_rtl})
chipbus_verilate(chipbus_testbench PREFIX Vfast_ram_card TOP fast_ram_card LARGE_RAM REGIONS
                 SOURCES ${expansion_rtl})
chipbus_verilate(chipbus_testbench PREFIX Vopen_fast_ram_card TOP fast_ram_card OPEN
                 SOURCES ${expansion_rtl})

# The Verilated models behind the expansion port.

file(GLOB expansion_rtl CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/expansion/*.sv)
chipbus_verilate(chipbus_testbench PREFIX Vfast_ram_card TOP fast_ram_card SOURCES ${expansion_rtl})

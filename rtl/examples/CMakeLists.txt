# The example cards of docs/reference/cards.md, which the tests use too.

chipbus_add_card(sram_card SOURCES sram_card.card)
chipbus_add_card(dram_card SOURCES dram_card.card)
chipbus_add_card(dma_card SOURCES dma_card.sv)
chipbus_add_card(broken_card SOURCES broken_card.sv)
# The tests have `--card` build sdram_card.card by itself.

# chipbus_add_card() lets warnings pass, since users' RTL keeps users' rules. Ours may have none.
get_target_property(verilator chipbus_card_runtime CHIPBUS_VERILATOR)
foreach(card sram_card dram_card sdram_card dma_card broken_card)
  add_custom_target(lint-${card}
    COMMAND ${verilator} --lint-only -Wall -y ../expansion ${card}.sv
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} VERBATIM)
  add_dependencies(lint-rtl lint-${card})
endforeach()

# clang-tidy reads a module's source with the headers that are written for it.
set_target_properties(sram_card PROPERTIES EXPORT_COMPILE_COMMANDS ON)
add_dependencies(lint-rtl sram_card)

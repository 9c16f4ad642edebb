chipbus_add_test(card
  SOURCES cards_test.cpp port_test.cpp tlm_test.cpp
  LIBRARIES chipbus_testbench GTest::gmock
  DEPENDS chipbus sram_card dram_card broken_card)

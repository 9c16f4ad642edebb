# The card bench's firmware.

chipbus_add_rom(card_test SOURCES power_on_test.c ram_tests.c zorro.c DEFINITIONS EVERY_WORD=false)

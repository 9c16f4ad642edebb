# The two stages of the card bench: a ROM without Exec, and a program.

chipbus_add_builtin(card_test ROM INCLUDES ../rom
  SOURCES power_on_test.c ram_tests.c ../rom/boot/zorro.c)
chipbus_add_builtin(bench_card INCLUDES ../bench ../rom
  SOURCES under_exec.c timing.c ../bench/display.c ../bench/placement.c)

# The programs that the exec suite runs.

chipbus_add_program(exec_calls INCLUDES .. SOURCES
  main.c copying.c format.c graphics.c interrupts.c lists.c memory.c registers.c runtime.c system.c
  tasks.c helpers.S)

chipbus_add_program(exec_beep SOURCES ${PROJECT_SOURCE_DIR}/docs/beep/beep.c)

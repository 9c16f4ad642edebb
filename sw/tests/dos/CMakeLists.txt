# The programs that the loader and dos suites run.

chipbus_add_program(dos_calls SOURCES calls.c)
chipbus_add_program(dos_echo SOURCES echo.c)
chipbus_add_program(dos_sections SOURCES sections.c)
chipbus_add_program(dos_trackloader SOURCES trackloader.c)

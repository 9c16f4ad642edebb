# The demonstration, which `chipbus run` runs when it is given no program.

chipbus_add_builtin(demo SOURCES main.c buffers.c channels.c display.c workload.c)

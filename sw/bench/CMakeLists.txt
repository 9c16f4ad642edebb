# The benches' firmware. model/commands/bench/catalog.c says which machines each one runs on.

foreach(bench IN ITEMS allocator bandwidth blitter fetch fragmentation frame)
  chipbus_add_builtin(bench_${bench} SOURCES ${bench}.c display.c placement.c)
endforeach()

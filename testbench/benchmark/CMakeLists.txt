# The `benchmark` target; see docs/internals/performance.md. Its workloads are built with the tests.

add_executable(chipbus_benchmark main.c job.c media.c scale.c speed.c verdict.c)
target_compile_options(chipbus_benchmark PRIVATE ${CHIPBUS_WARNINGS})
target_include_directories(chipbus_benchmark PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(chipbus_benchmark PRIVATE _GNU_SOURCE
                           CHIPBUS_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(chipbus_benchmark PRIVATE chipbus_model dos_disk_writer)
add_dependencies(chipbus_benchmark chipbus probe_roms
  scale_trivial scale_churn scale_blocks scale_findings scale_packed scale_screen)

add_custom_target(benchmark COMMAND chipbus_benchmark USES_TERMINAL)

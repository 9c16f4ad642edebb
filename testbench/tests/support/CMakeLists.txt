# What several suites share. Most of it is headers.

add_library(dos_disk_writer STATIC dos_disk_writer.c)
target_compile_options(dos_disk_writer PRIVATE ${CHIPBUS_WARNINGS})
target_include_directories(dos_disk_writer PUBLIC ${PROJECT_SOURCE_DIR}/model
                           ${PROJECT_SOURCE_DIR}/model/include ${PROJECT_SOURCE_DIR}/testbench)

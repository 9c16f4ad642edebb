# The host's side of loading, with no simulator.

set(sections_elf $<TARGET_PROPERTY:dos_sections,CHIPBUS_FILE>)
chipbus_add_test(loader SOURCES program_test.cpp host_test.cpp dos_disk_test.cpp files_test.cpp
                 LIBRARIES chipbus_model dos_disk_writer GTest::gmock DEPENDS dos_sections)
target_compile_definitions(test_loader PRIVATE
  SECTIONS_ELF="${sections_elf}" M68K_OBJCOPY="${CHIPBUS_M68K_OBJCOPY}")

add_executable(write_seeds write_seeds.cpp)
target_compile_options(write_seeds PRIVATE ${CHIPBUS_WARNINGS} -O0)
target_link_libraries(write_seeds PRIVATE dos_disk_writer)

# fuzz.sh builds the real targets. This one puts them among the compile commands, for the linter.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.c)
add_library(fuzz_objects OBJECT EXCLUDE_FROM_ALL ${fuzz_sources})
target_include_directories(fuzz_objects PRIVATE ${PROJECT_SOURCE_DIR}/sw/shared)
target_link_libraries(fuzz_objects PRIVATE dos_disk_writer)

set(fuzz ${CMAKE_CURRENT_SOURCE_DIR}/fuzz.sh ${CMAKE_CURRENT_BINARY_DIR}/fuzz
         $<TARGET_FILE:write_seeds> ${sections_elf})
add_test(NAME Loaders.SurviveSeededFuzzing COMMAND ${fuzz})
set_tests_properties(Loaders.SurviveSeededFuzzing PROPERTIES LABELS loader TIMEOUT 600)
add_custom_target(fuzz-loaders COMMAND ${fuzz} 120 USES_TERMINAL)
add_dependencies(fuzz-loaders write_seeds dos_sections)

# Seeded hostile programs against a second executable, which has ASan and UBSan in it.

# To build quickly it is not optimised, and it compiles only the code that guests can reach. The
# linker takes the rest, the Verilated models included, from the plain libraries.
set(testbench ${PROJECT_SOURCE_DIR}/testbench)
get_target_property(model_sources chipbus_model SOURCES)
list(FILTER model_sources INCLUDE REGEX "/(core|guard|host|input|m68k|monitor|page|picture|report|run|symbols|trace)/")
file(GLOB testbench_sources CONFIGURE_DEPENDS ${testbench}/sim/*.cpp ${testbench}/trace/*.cpp)
add_library(sanitized_objects OBJECT ${model_sources} ${testbench_sources}
            ${testbench}/expansion/expansion.cpp)
foreach(library chipbus_model chipbus_testbench)
  target_include_directories(sanitized_objects PRIVATE
                             $<TARGET_PROPERTY:${library},INCLUDE_DIRECTORIES>)
  target_compile_definitions(sanitized_objects PRIVATE
                             $<TARGET_PROPERTY:${library},COMPILE_DEFINITIONS>)
endforeach()
target_compile_options(sanitized_objects PRIVATE -w -O0 -g1 ${CHIPBUS_SANITIZERS})
# Drawing every dot would take most of the time.
list(FILTER model_sources INCLUDE REGEX /picture/)
set_source_files_properties(${model_sources} PROPERTIES COMPILE_OPTIONS -O2)
add_dependencies(sanitized_objects chipbus_testbench)
# The linter has seen these files already.
set_target_properties(sanitized_objects PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_executable(sanitized_chipbus sanitized_main.c)
target_compile_options(sanitized_chipbus PRIVATE ${CHIPBUS_WARNINGS} -O0 ${CHIPBUS_SANITIZERS})
target_link_options(sanitized_chipbus PRIVATE ${CHIPBUS_SANITIZERS})
target_link_libraries(sanitized_chipbus PRIVATE sanitized_objects chipbus_testbench)

chipbus_add_test(hostile SOURCES hostile_test.cpp inputs_test.cpp
                 LIBRARIES chipbus_testbench dos_disk_writer DEPENDS chipbus sanitized_chipbus)
target_compile_definitions(test_hostile PRIVATE
                           SANITIZED_CHIPBUS="$<TARGET_FILE:sanitized_chipbus>")

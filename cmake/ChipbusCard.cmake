# Verilates an expansion card into a module for `chipbus run --card`; see docs/reference/cards.md.
#
#   chipbus_add_card(NAME SOURCES file... [TOP module] [PARAMETERS name=value...]
#                    [DEFINITIONS name[=value]...] [INCLUDES folder...] [OPTIONS verilator-flag...]
#                    [EXCLUDE_FROM_ALL])
#
# It makes a target NAME, whose property CHIPBUS_FILE is the path of NAME.so in the current build
# folder. One of SOURCES may be a card file, NAME.card, which goes into the module.

include_guard(GLOBAL)

# A module carries its own copy of Verilator's runtime and exports one function, so it does not
# matter which Verilator built the program that loads it. The runtime is built once for each tree.
function(_chipbus_add_card_runtime root)
  if(TARGET chipbus_card_runtime)
    return()
  endif()
  include("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/ChipbusFindVerilator.cmake")
  find_package(Threads REQUIRED)
  add_library(chipbus_card_runtime STATIC EXCLUDE_FROM_ALL
    "${root}/testbench/expansion/module/card_runtime.cpp")
  target_include_directories(chipbus_card_runtime SYSTEM PUBLIC
    "${VERILATOR_ROOT}/include" "${VERILATOR_ROOT}/include/vltstd")
  target_compile_definitions(chipbus_card_runtime PUBLIC VL_TIME_CONTEXT)
  target_compile_features(chipbus_card_runtime PUBLIC cxx_std_17)
  target_compile_options(chipbus_card_runtime PUBLIC -fvisibility=hidden -w PRIVATE -O1)
  target_link_libraries(chipbus_card_runtime PUBLIC Threads::Threads)
  set_target_properties(chipbus_card_runtime PROPERTIES
    POSITION_INDEPENDENT_CODE ON INTERPROCEDURAL_OPTIMIZATION OFF
    CHIPBUS_VERILATOR "${VERILATOR_BIN}")
endfunction()

function(chipbus_add_card name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "EXCLUDE_FROM_ALL" "TOP"
                        "SOURCES;PARAMETERS;DEFINITIONS;INCLUDES;OPTIONS")
  if(arg_UNPARSED_ARGUMENTS OR NOT arg_SOURCES)
    message(FATAL_ERROR "${name}: expected SOURCES and a list of files after the name")
  endif()
  if(NOT CMAKE_CXX_COMPILER_LOADED)
    message(FATAL_ERROR "${name}: a card is compiled as C++, so add CXX to project()'s LANGUAGES")
  endif()
  foreach(parameter IN LISTS arg_PARAMETERS)
    if(NOT parameter MATCHES "^[A-Za-z_][A-Za-z0-9_]*=.+$")
      message(FATAL_ERROR "${name}: expected name=value in PARAMETERS, not '${parameter}'")
    endif()
  endforeach()
  foreach(paths arg_SOURCES arg_INCLUDES)
    list(TRANSFORM ${paths} PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/" REGEX "^[^/]")
  endforeach()
  list(APPEND arg_OPTIONS ${CHIPBUS_COVERAGE_ARGS})
  list(TRANSFORM arg_TOP PREPEND --top=)
  list(TRANSFORM arg_PARAMETERS PREPEND --parameter=)
  list(TRANSFORM arg_DEFINITIONS PREPEND --define=)
  list(TRANSFORM arg_INCLUDES PREPEND --include=)
  list(TRANSFORM arg_OPTIONS PREPEND --verilator=)

  cmake_path(GET CMAKE_CURRENT_FUNCTION_LIST_DIR PARENT_PATH root)
  _chipbus_add_card_runtime("${root}")
  get_target_property(verilator chipbus_card_runtime CHIPBUS_VERILATOR)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.verilated")
  set(hot "${folder}/card.hot.cpp")
  set(cold "${folder}/card.cold.cpp")
  file(GLOB library CONFIGURE_DEPENDS "${root}/rtl/expansion/*.sv")

  add_custom_command(OUTPUT "${hot}" "${cold}" "${folder}/Vcard_slot.h" "${folder}/card_pins.h"
    COMMAND "${CMAKE_COMMAND}" -E rm -rf "${folder}"
    COMMAND "${CMAKE_COMMAND}" -E env "CHIPBUS_VERILATOR=${verilator}"
            "$<TARGET_FILE:chipbus::chipbus>" card "--verilate=${folder}" "--name=${name}"
            ${arg_TOP} ${arg_PARAMETERS} ${arg_DEFINITIONS} ${arg_INCLUDES} ${arg_OPTIONS}
            "--include=${root}/rtl/expansion" ${arg_SOURCES}
    DEPENDS ${arg_SOURCES} ${library}
    DEPFILE "${folder}/card.d"
    COMMENT "Verilating the card ${name}" VERBATIM)

  add_library(${name} MODULE "${root}/testbench/expansion/module/card_module.cpp" "${hot}" "${cold}")
  set_source_files_properties("${hot}" PROPERTIES COMPILE_OPTIONS -O2)
  set_source_files_properties("${cold}" PROPERTIES COMPILE_OPTIONS -O0)
  target_compile_options(${name} PRIVATE -O1)
  target_include_directories(${name} PRIVATE "${root}/testbench" "${root}/model")
  target_include_directories(${name} SYSTEM PRIVATE "${folder}")
  target_link_libraries(${name} PRIVATE chipbus_card_runtime)
  set_target_properties(${name} PROPERTIES
    PREFIX "" SUFFIX .so LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_CURRENT_BINARY_DIR}>"
    EXCLUDE_FROM_ALL ${arg_EXCLUDE_FROM_ALL} INTERPROCEDURAL_OPTIMIZATION OFF
    EXPORT_COMPILE_COMMANDS OFF  # every card compiles the same source
    CHIPBUS_FILE "${CMAKE_CURRENT_BINARY_DIR}/${name}.so")
endfunction()

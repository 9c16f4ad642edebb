# Verilates an expansion card into a module for `chipbus run --card`; see docs/cards.md.
#
#   chipbus_add_card(NAME SOURCES file... [TOP module] [PARAMETERS name=value...]
#                    [DEFINITIONS name[=value]...] [INCLUDES folder...] [OPTIONS verilator-flag...]
#                    [EXCLUDE_FROM_ALL])
#
# It makes a target NAME, whose property CHIPBUS_FILE is the path of NAME.so in the current build
# folder. TOP defaults to NAME. Modules that SOURCES lack are looked for in INCLUDES, and then among
# chipbus's own in rtl/expansion.

include_guard(GLOBAL)

# A module carries its own copy of Verilator's runtime and exports one function, so it does not
# matter which Verilator built the program that loads it. The runtime is built once for each tree.
function(_chipbus_add_card_runtime root)
  if(TARGET chipbus_card_runtime)
    return()
  endif()
  find_package(verilator REQUIRED)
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

# Sets `inputs` to Verilator's arguments for the card's files, and `depends` to the files that it
# may read, from the caller's arg_SOURCES and arg_INCLUDES.
function(_chipbus_card_inputs root)
  set(inputs)
  set(depends)
  foreach(folder IN LISTS arg_INCLUDES ITEMS "${root}/rtl/expansion")
    cmake_path(ABSOLUTE_PATH folder NORMALIZE)
    file(GLOB found CONFIGURE_DEPENDS "${folder}/*.v" "${folder}/*.sv" "${folder}/*.*vh")
    list(APPEND inputs -y "${folder}")
    list(APPEND depends ${found})
  endforeach()
  foreach(source IN LISTS arg_SOURCES)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    cmake_path(GET source PARENT_PATH folder)
    file(GLOB headers CONFIGURE_DEPENDS "${folder}/*.*vh")
    list(APPEND inputs "-I${folder}")
    list(APPEND depends "${source}" ${headers})
    if(NOT source MATCHES "\\.s?vh$")
      list(APPEND inputs "${source}")
    endif()
  endforeach()
  set(inputs "${inputs}" PARENT_SCOPE)
  set(depends "${depends}" PARENT_SCOPE)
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
  if(NOT arg_TOP)
    set(arg_TOP ${name})
  endif()
  set(parameters)
  foreach(parameter IN LISTS arg_PARAMETERS)
    if(NOT parameter MATCHES "^([A-Za-z_][A-Za-z0-9_]*)=(.+)$")
      message(FATAL_ERROR "${name}: expected name=value in PARAMETERS, not '${parameter}'")
    endif()
    list(APPEND parameters ".${CMAKE_MATCH_1}(${CMAKE_MATCH_2})")
  endforeach()
  list(JOIN parameters "," parameters)
  list(TRANSFORM arg_DEFINITIONS PREPEND -D)

  cmake_path(GET CMAKE_CURRENT_FUNCTION_LIST_DIR PARENT_PATH root)
  _chipbus_add_card_runtime("${root}")
  _chipbus_card_inputs("${root}")
  get_target_property(verilator chipbus_card_runtime CHIPBUS_VERILATOR)
  set(module "${root}/testbench/expansion/module")
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.verilated")
  set(hot "${folder}/card.hot.cpp")
  set(cold "${folder}/card.cold.cpp")

  add_custom_command(OUTPUT "${hot}" "${cold}" "${folder}/Vcard_slot.h"
    COMMAND "${CMAKE_COMMAND}" -E rm -rf "${folder}"
    COMMAND "${verilator}" --cc -O3 --assert --no-timing --timescale 1ns/1ps -Wno-fatal
            --x-assign fast --x-initial fast --output-split 0
            --public-flat-rw  # keeps every signal, for waveforms
            --top-module card_slot --prefix Vcard_slot --Mdir "${folder}"
            "-DCHIPBUS_CARD=${arg_TOP}" "-DCHIPBUS_CARD_PARAMETERS=${parameters}"
            ${arg_DEFINITIONS} ${arg_OPTIONS} ${CHIPBUS_COVERAGE_ARGS}
            ${inputs} "${module}/card_slot.sv"
    COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${folder}" "-DHOT=${hot}" "-DCOLD=${cold}"
            -P "${root}/cmake/JoinVerilated.cmake"
    DEPENDS ${depends} "${module}/card_slot.sv"
    COMMENT "Verilating the card ${name}" VERBATIM)

  add_library(${name} MODULE "${module}/card_module.cpp" "${hot}" "${cold}")
  set_source_files_properties("${hot}" PROPERTIES COMPILE_OPTIONS -O2)
  set_source_files_properties("${cold}" PROPERTIES COMPILE_OPTIONS -O0)
  target_compile_options(${name} PRIVATE -O1)
  target_compile_definitions(${name} PRIVATE CHIPBUS_CARD_NAME="${name}")
  target_include_directories(${name} PRIVATE "${root}/testbench")
  target_include_directories(${name} SYSTEM PRIVATE "${folder}")
  target_link_libraries(${name} PRIVATE chipbus_card_runtime)
  set_target_properties(${name} PROPERTIES
    PREFIX "" SUFFIX .so LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_CURRENT_BINARY_DIR}>"
    EXCLUDE_FROM_ALL ${arg_EXCLUDE_FROM_ALL} INTERPROCEDURAL_OPTIMIZATION OFF
    EXPORT_COMPILE_COMMANDS OFF  # every card compiles the same source
    CHIPBUS_FILE "${CMAKE_CURRENT_BINARY_DIR}/${name}.so")
endfunction()

# Verilates RTL into a target at build time. Unlike Verilator's own verilate(), it compiles a model
# as two files, hot and cold, and all models share one copy of the run-time library.

include_guard(GLOBAL)
set(CHIPBUS_VERILATOR ${VERILATOR_BIN} CACHE INTERNAL "")
set(CHIPBUS_VERILATOR_VERSION ${verilator_VERSION} CACHE INTERNAL "")
set(CHIPBUS_VERILATOR_TRIED ON CACHE INTERNAL "")
if(verilator_VERSION VERSION_LESS 5.006 OR verilator_VERSION VERSION_GREATER 5.050)
  set(CHIPBUS_VERILATOR_TRIED OFF CACHE INTERNAL "")
  message(WARNING "This is Verilator ${verilator_VERSION}, and chipbus has a quick way to clock only "
    "the models of 5.006 to 5.050. It will use the plain way, which gives the same results more slowly.")
endif()

set(runtime ${VERILATOR_ROOT}/include)
add_library(chipbus_verilated STATIC ${runtime}/verilated.cpp ${runtime}/verilated_threads.cpp)
target_include_directories(chipbus_verilated SYSTEM PUBLIC ${runtime} ${runtime}/vltstd)
target_compile_definitions(chipbus_verilated PUBLIC VL_TIME_CONTEXT)
target_compile_options(chipbus_verilated PRIVATE -w -O1)
target_link_libraries(chipbus_verilated PUBLIC Threads::Threads)
set_target_properties(chipbus_verilated PROPERTIES POSITION_INDEPENDENT_CODE ON)

# chipbus_verilate(TARGET PREFIX Vname TOP module SOURCES file... [OPEN] [LARGE_RAM] [NO_INLINE]
#                  [REGIONS] [WITH header] [ARGS argument...])
# Adds the model to TARGET, whose sources can then include "Vname.h".
# An OPEN model keeps every signal where a waveform can read it, and is built for less speed.
# LARGE_RAM optimises the cold file too, which clears the RAM at every start.
# NO_INLINE is for a model whose cold file calls into the hot one, as a tiny model's does.
# REGIONS also writes "Vname__Regions.h"; see testbench/expansion/regions.h.
# The header named by WITH is compiled at the end of the hot file, so it can inline the model.
function(chipbus_verilate target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "OPEN;LARGE_RAM;NO_INLINE;REGIONS" "PREFIX;TOP;WITH" "SOURCES;ARGS")
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/verilated/${target}/${arg_PREFIX})
  set(hot ${folder}/${arg_PREFIX}.hot.cpp)
  set(cold ${folder}/${arg_PREFIX}.cold.cpp)
  # Inlined into one function, the regions of an edge pass values in registers.
  set(level -O2 "-DVL_INLINE_OPT=__attribute__((always_inline)) inline")
  # In one long function of rare branches, these passes make GCC load ahead and then spill.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    list(APPEND level -fno-tree-pre -fno-code-hoisting -fno-tree-vectorize)
    # One load of bytes that were stored apart stalls the host.
    list(APPEND level -fno-store-merging)
    # By default GCC loses sight of a constant long before the end of such a function.
    list(APPEND level --param=sccvn-max-alias-queries-per-access=20000)
  endif()
  if(arg_NO_INLINE)
    set(level -O2)
  endif()
  if(arg_OPEN)
    list(APPEND arg_ARGS --public-flat-rw)
    set(level -O1)
  endif()
  if(NOT CHIPBUS_STRICT)
    list(APPEND arg_ARGS -Wno-fatal)
  endif()
  set(cold_level -O0)
  if(arg_LARGE_RAM)
    set(cold_level -O2)
  endif()
  # Verilator quotes these paths in the model's messages.
  set(sources)
  foreach(source IN LISTS arg_SOURCES)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    list(APPEND sources ${source})
  endforeach()

  set(name_regions)
  if(arg_REGIONS)
    # Later releases would dissolve the regions, or split the one that inputs feed.
    if(CHIPBUS_VERILATOR_VERSION VERSION_EQUAL 5.050)
      list(APPEND arg_ARGS -fno-inline-cfuncs -fno-ico-change-detect)
    elseif(CHIPBUS_VERILATOR_TRIED AND CHIPBUS_VERILATOR_VERSION VERSION_GREATER_EQUAL 5.044)
      list(APPEND arg_ARGS --inline-cfuncs 0 --inline-cfuncs-product 0)
    endif()
    set(name_regions COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DHOT=${hot} -DCOLD=${cold}
        -DPREFIX=${arg_PREFIX} -DTRIED=${CHIPBUS_VERILATOR_TRIED}
        -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/NameRegions.cmake)
  endif()

  add_custom_command(
    OUTPUT ${hot} ${cold} ${folder}/${arg_PREFIX}.h
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND ${CHIPBUS_VERILATOR} --cc -Wall -O3 --x-assign fast --x-initial fast --output-split 0
            --prefix ${arg_PREFIX} --top-module ${arg_TOP} --Mdir ${folder}
            ${arg_ARGS} ${CHIPBUS_COVERAGE_ARGS} ${sources}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DHOT=${hot} -DCOLD=${cold} -DWITH=${arg_WITH}
            -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/JoinVerilated.cmake
    ${name_regions}
    DEPENDS ${arg_SOURCES}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMENT "Verilating ${arg_PREFIX}"
    VERBATIM)
  add_custom_target(${target}_${arg_PREFIX} DEPENDS ${hot})
  add_dependencies(${target} ${target}_${arg_PREFIX})
  if(TARGET lint-rtl)
    add_dependencies(lint-rtl ${target}_${arg_PREFIX})
  endif()

  target_sources(${target} PRIVATE ${hot} ${cold})
  set_source_files_properties(${hot} TARGET_DIRECTORY ${target}
                              PROPERTIES COMPILE_OPTIONS "-w;${level}")
  set_source_files_properties(${cold} TARGET_DIRECTORY ${target}
                              PROPERTIES COMPILE_OPTIONS "-w;${cold_level}")
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
  target_link_libraries(${target} PRIVATE chipbus_verilated)
endfunction()

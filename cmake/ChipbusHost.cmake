# Compiler settings and libraries shared by everything that runs on the host.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)  # Debian's SystemC links only with the standard it was built for
set(CMAKE_CXX_STANDARD_REQUIRED ON)  # puts -std in the compile commands, which clang-tidy needs
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CHIPBUS_WARNINGS -Wall -Wextra)
# Warnings are errors only with the tools that chipbus is kept clean for. Newer ones have new warnings.
include(ChipbusFindVerilator)
set(CHIPBUS_KNOWN_VERILATOR 5.006)
set(strict OFF)
if(PROJECT_IS_TOP_LEVEL AND "${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}" MATCHES "^GNU 12[.]"
   AND verilator_VERSION VERSION_EQUAL CHIPBUS_KNOWN_VERILATOR)
  set(strict ON)
endif()
option(CHIPBUS_STRICT "Make the warnings of the compilers and of Verilator errors" ${strict})
if(CHIPBUS_STRICT)
  list(APPEND CHIPBUS_WARNINGS -Werror)
endif()
if(NOT PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  add_compile_options(-O2)  # a project that fetches chipbus should not get a slow simulator
endif()
set(CHIPBUS_SANITIZERS -fsanitize=address,undefined -fno-sanitize-recover=all)

# What is installed must not name the folders it was built in, and that includes embedded firmware.
set(CHIPBUS_NEUTRAL_PATHS -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=
    -fdebug-prefix-map=${PROJECT_SOURCE_DIR}=/usr/src/chipbus
    -fdebug-prefix-map=${PROJECT_BINARY_DIR}=/usr/src/chipbus/build)
add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)

if(CHIPBUS_SANITIZE)
  add_compile_options(${CHIPBUS_SANITIZERS} -O1 -g1)
  add_link_options(${CHIPBUS_SANITIZERS})
endif()

if(CHIPBUS_COVERAGE)
  # When Verilator 5.006 splits a block, it counts some branches that are taken as never taken.
  set(CHIPBUS_COVERAGE_ARGS --coverage-line -fno-split)
  add_compile_definitions(
    $<$<COMPILE_LANGUAGE:CXX>:CHIPBUS_COVERAGE_FOLDER="${PROJECT_BINARY_DIR}/counts">)
endif()

include(ChipbusLibraries)

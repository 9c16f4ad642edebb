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
set(CHIPBUS_WARNINGS -Wall -Wextra -Werror)
set(CHIPBUS_SANITIZERS -fsanitize=address,undefined -fno-sanitize-recover=all)

if(CHIPBUS_SANITIZE)
  add_compile_options(${CHIPBUS_SANITIZERS} -O1 -g1)
  add_link_options(${CHIPBUS_SANITIZERS})
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET GLOBAL systemc)
pkg_check_modules(ChipbusLibs REQUIRED IMPORTED_TARGET GLOBAL jansson libelf libdw libpng zlib)

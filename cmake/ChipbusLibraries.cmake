# The libraries that chipbus links, both for its own build and for find_package(chipbus).

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET GLOBAL systemc)
pkg_check_modules(ChipbusLibs REQUIRED IMPORTED_TARGET GLOBAL jansson libelf libdw libpng libzip zlib)

cmake_minimum_required(VERSION 3.25)
project(beep NONE)
include(../../cmake/ChipbusProgram.cmake)  # or, once chipbus is installed, find_package(chipbus)
chipbus_add_program(beep SOURCES beep.c)

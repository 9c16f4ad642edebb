cmake_minimum_required(VERSION 3.25)
project(ball NONE)
include(../../../cmake/ChipbusProgram.cmake)
chipbus_add_program(ball SOURCES ball.c)

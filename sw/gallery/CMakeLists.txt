# Each program in faulty/ is built twice: as it is, and as NAME_fixed with FIXED defined. Those in
# correct/ look suspicious but are not. gallery_test.cpp has the finding that each must get.

add_custom_target(gallery)

function(add_to_gallery name source)
  chipbus_add_program(${name} SOURCES ${source} channels.c DEFINITIONS ${ARGN})
  add_dependencies(gallery ${name})
endfunction()

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} faulty/*.c correct/*.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_to_gallery(${name} ${source})
  if(source MATCHES "^faulty/")
    add_to_gallery(${name}_fixed ${source} FIXED)
  endif()
endforeach()

# The links between the pages, and the commands that they show.

add_test(NAME Pages.LinkToWhatExists
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/links.sh ${PROJECT_SOURCE_DIR})
add_test(NAME Pages.ABrokenLinkIsNamed COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/links_test.sh)
add_test(NAME Pages.AWrongCommandIsNamed
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/commands_test.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})

file(GLOB_RECURSE pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page IN LISTS pages ITEMS ${PROJECT_SOURCE_DIR}/README.md)
  file(STRINGS ${page} sessions REGEX "^```console$")
  if(sessions)
    cmake_path(GET page STEM name)
    add_test(NAME Pages.RunAsWritten/${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/commands.sh
             ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${page})
  endif()
endforeach()

get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES LABELS docs TIMEOUT 600
                     ENVIRONMENT XDG_CACHE_HOME=${PROJECT_BINARY_DIR}/cache)

# The links between the pages.

add_test(NAME Pages.LinkToWhatExists
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/links.sh ${PROJECT_SOURCE_DIR})
add_test(NAME Pages.ABrokenLinkIsNamed COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/links_test.sh)
set_tests_properties(Pages.LinkToWhatExists Pages.ABrokenLinkIsNamed PROPERTIES LABELS docs)

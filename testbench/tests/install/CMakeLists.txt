# Builds docs/example-project in a temporary folder, against a package and against a git clone.

if(CHIPBUS_SANITIZE)
  return()  # the sanitizers' libraries are not among the package's dependencies
endif()

foreach(way installed fetched)
  add_test(NAME OutsideProject.${way}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${way}.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(OutsideProject.${way} PROPERTIES LABELS install TIMEOUT 900 COST 100)
endforeach()

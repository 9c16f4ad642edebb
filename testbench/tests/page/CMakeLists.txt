chipbus_add_test(page SOURCES browser.cpp page_test.cpp picture_test.cpp
                 LIBRARIES chipbus_testbench DEPENDS chipbus)

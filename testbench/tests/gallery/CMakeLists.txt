chipbus_add_test(gallery SOURCES gallery_test.cpp LIBRARIES chipbus_testbench DEPENDS gallery)

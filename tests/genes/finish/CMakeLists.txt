dulse_add_suite(naming SOURCES naming_test.cpp LIBRARIES Dulse::genes)
dulse_add_suite(finish SOURCES finish_test.cpp LIBRARIES test_workspace)

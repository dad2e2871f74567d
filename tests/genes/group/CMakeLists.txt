dulse_add_suite(group SOURCES grouper_test.cpp LIBRARIES Dulse::genes)

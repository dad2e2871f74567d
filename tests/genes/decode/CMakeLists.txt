dulse_add_suite(decode SOURCES parse_test.cpp votes_test.cpp LIBRARIES Dulse::genes)

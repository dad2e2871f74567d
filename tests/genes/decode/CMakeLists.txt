dulse_add_suite(decode SOURCES fit_test.cpp lattice_test.cpp votes_test.cpp LIBRARIES Dulse::genes)

dulse_add_suite(transposons SOURCES transposons_test.cpp LIBRARIES Dulse::genes)

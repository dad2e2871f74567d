dulse_add_suite(core SOURCES chain_test.cpp semi_local_test.cpp LIBRARIES Dulse::core hwy::hwy)

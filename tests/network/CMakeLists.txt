dulse_add_suite(network SOURCES twin_test.cpp training_test.cpp LIBRARIES network LABELS threads)
dulse_add_suite(filter_calls SOURCES calls_test.cpp LIBRARIES Dulse::genes)

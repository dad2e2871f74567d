dulse_add_suite(lift SOURCES cases_test.cpp compare_test.cpp damage_test.cpp edges_test.cpp world.cpp
    LIBRARIES Dulse::genes test_workspace)

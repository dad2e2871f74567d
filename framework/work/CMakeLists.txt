dulse_add_layer(work)
target_link_libraries(dulse_work PRIVATE TBB::tbb)

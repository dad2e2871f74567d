cmake_minimum_required(VERSION 3.25)
project(LocalAlignment LANGUAGES CXX)

if(NOT TARGET Dulse::core)
    find_package(Dulse REQUIRED COMPONENTS core)
endif()

add_executable(local-alignment local_alignment.cpp)
target_link_libraries(local-alignment PRIVATE Dulse::core)

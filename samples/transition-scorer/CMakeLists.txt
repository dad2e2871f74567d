cmake_minimum_required(VERSION 3.16)
project(transition LANGUAGES CXX)

find_package(Dulse 1 REQUIRED)
dulse_add_plugin(transition transition.cpp)

cmake_minimum_required(VERSION 3.16)
project(new-plugin LANGUAGES CXX)

find_package(Dulse 1 REQUIRED)
dulse_add_plugin(new-plugin new-plugin.cpp)

cmake_minimum_required(VERSION 3.16)
project(pyrimidine LANGUAGES C)

find_package(Dulse 1 REQUIRED)
dulse_add_plugin(pyrimidine pyrimidine.c)

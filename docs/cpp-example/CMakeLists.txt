cmake_minimum_required(VERSION 3.25)
project(tightspan_example LANGUAGES CXX)

find_package(tightspan 0.1 REQUIRED)
add_executable(shed shed.cpp)
target_link_libraries(shed PRIVATE tightspan::tightspan)

cmake_minimum_required(VERSION 3.22)
project(Embedding CXX)

if(SINEWRIGHT_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(Sinewright GIT_REPOSITORY ${SINEWRIGHT_GIT_URL} GIT_TAG main)
    FetchContent_MakeAvailable(Sinewright)
else()
    find_package(Sinewright 1.0 REQUIRED)
endif()

add_executable(embedding main.cpp)
target_link_libraries(embedding PRIVATE Sinewright::sinewright)

add_executable(soak Soak.cpp)
target_link_libraries(soak PRIVATE sinewright-io)
sinewright_strict(soak)
